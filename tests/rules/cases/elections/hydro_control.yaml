# Load rises through the day, so the four afternoon hours of highest load begin 16 to 19.
# The five summers have 460 days.
rule: hydro_control
delivery_year: 2026/27
facts:
  components: [{technology: reservoir_hydro, capability_mw: 100}]
  icap_mw: 100
  period_starts: 2021-06-01
  assessed_on: 2025-09-01
cases:
  - name: Exactly 110% passes
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[33 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2021, 2025) for n in through(0, 91)]
    expect: {passed: true, peak_mw: 33, other_mw: 30, required_mw: 33, next_period_starts: 2026-06-01}
  - name: Just under 110% fails
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[32.999 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2021, 2025) for n in through(0, 91)]
    expect: {passed: false}
  - name: A gap that could not change the result does not stop it
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[60 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2021, 2025) for n in through(0, 90)]
    expect: {passed: true, days_lacking: 5}
  - name: A gap that could change it does
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[33 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2021, 2025) for n in through(0, 90)]
    missing: whole days of output and load for 5 of 460 summer days
  - name: The draft asks for 10% of ICAP more, in one summer
    rulebook: manual-21a-draft
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[40 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2025, 2025) for n in through(0, 91)]
    expect: {passed: true, required_mw: 40}
  - name: Schedule 9.1 follows the draft
    rulebook: schedule-9.1
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[39.999 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2025, 2025) for n in through(0, 91)]
    expect: {passed: false}
  - name: A plant that never ran shows no control
    rulebook: schedule-9.1
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[0 if 16 <= h <= 19 else 0 for h in through(0, 23)]]
         for y in through(2025, 2025) for n in through(0, 91)]
    facts: {icap_mw: 0}
    expect: {passed: false}
  - name: With no days there is no answer
    facts: {days: []}
    missing: [days, whole days of output and load for 460 of 460 summer days]
  - name: The last summer must be over
    facts: {assessed_on: 2025-08-31}
    refused: last summer day
  - name: It is made once in five years
    facts: {previous_period_starts: 2016-06-02}
    refused: once in 5 years
  - name: It is only for reservoir hydro
    facts: {components: [{technology: pumped_storage, capability_mw: 100}]}
    refused: reservoir hydro
  - name: A day has 24 hours
    facts: {previous_period_starts: 2016-06-01, days: [{date: 2021-06-01, output_mw: [1], load_mw: [1]}]}
    refused: 24 hours
  - name: September is not summer
    computed:
      days: >-
        [{date: add_days(date(y, 6, 1), n), output_mw: mw, load_mw: through(0, 23)}
         for mw in [[33 if 16 <= h <= 19 else 30 for h in through(0, 23)]]
         for y in through(2021, 2021) for n in through(92, 92)]
    refused: summer days
  - name: The proposal has no test
    rulebook: proposal-2020
    outside: undecided
