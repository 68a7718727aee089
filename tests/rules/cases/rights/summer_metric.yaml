rule: summer_metric
delivery_year: 2026/27
cases:
  # Of 1, 2, ... 1,104 MW, the 95th percentile lies at 1 + 0.95 × 1,103, and its rank is 1,049.
  - name: The percentile is interpolated
    computed: {hours_mw: 'through(1, 1104)'}
    expect: {at_least_mw: 1048.85, at_most_mw: 1048.85}
    contested: [percentile-method]
  - name: The other reading takes the nearest rank
    other_readings: [percentile-method]
    computed: {hours_mw: 'through(1, 1104)'}
    expect: {at_least_mw: 1049}
    contested: [percentile-method]
  - name: Four missing hours could move it by four places
    facts: {missing_hours: 4}
    computed: {hours_mw: 'through(1, 1100)'}
    expect: {at_least_mw: 1044.85, at_most_mw: 1048.85}
    contested: [percentile-method]
  - name: A plant that only drew power shows nothing
    facts: {hours_mw: [-1, -2]}
    expect: {at_least_mw: 0, at_most_mw: 0}
  - name: The counted hours are those ending 11 AM to 10 PM
    rule: cir_summers
    facts: {assessment_year: 2026}
    expect:
      first_hour_beginning: 10
      last_hour_beginning: 21
      summers: [{year: 2024}, {year: 2025}, {year: 2026, first_day: 2026-06-01, last_day: 2026-08-31}]
  - name: The proposal counts four hours a day
    rule: cir_summers
    rulebook: proposal-2020
    facts: {assessment_year: 2026}
    expect: {first_hour_beginning: 14, last_hour_beginning: 17}
  - name: Schedule 9.1 leaves the hours to Manual 21
    rule: cir_summers
    delivery_year: 2024/25
    facts: {assessment_year: 2024}
    outside: Manual 21
  - {name: And retention, rule: cir_retention, delivery_year: 2024/25, outside: Manual 21}
  - {name: So does the draft, rule: cir_retention, rulebook: manual-21a-draft, outside: Manual 21}
  - {name: And the proposal, rule: cir_retention, rulebook: proposal-2020, outside: Manual 21}
  - {name: There is then no outlook, rule: cir_outlook, delivery_year: 2024/25, outside: Manual 21}
  - {name: Nor a loss to share, rule: cir_loss_shares, delivery_year: 2024/25, outside: Manual 21}
