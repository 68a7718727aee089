rule: test_window
delivery_year: 2026/27
cases:
  - name: The day before the fallback hours begin, the refusal names the one temperature that it needs
    facts:
      {season: summer, technology: combustion_turbine, plant_timezone: America/New_York,
       start: "2026-07-06T10:00", end: "2026-07-06T11:00"}
    missing: [observed.dry_bulb_f, rated.dry_bulb_f]
  - name: In the fallback hours a steam unit needs neither its cooling nor a temperature
    facts:
      {season: summer, technology: steam, plant_timezone: America/New_York,
       start: "2026-07-10T12:00", end: "2026-07-10T14:00"}
    expect: {valid: true}
  - name: An engine that cannot run for a day follows the limited duration clause into February
    facts:
      {season: winter, technology: reciprocating_engine, fuel: oil, runs_24h: false, duration_hours: 4,
       plant_timezone: America/New_York, start: "2027-02-10T12:00", end: "2027-02-10T16:00"}
    expect: {valid: true}
  - name: Schedule 9.1 allows a change whenever the term began
    rule: election_change
    rulebook: schedule-9.1
    facts: {requested_on: 2024-08-10, auction_opens: 2025-07-09, first_unauctioned_year: 2026/27, documented: true}
    expect: {eligible: true, effective_delivery_year: 2026/27}
  - name: One summer that reaches the rights needs no category, ICAP or start date
    rule: cir_retention
    facts: {cir_mw: 100, assessment_year: 2026, summers: [{year: 2024, metric_mw: 100}]}
    expect: {retained_cir_mw: 100, lost_mw: 0, lost_on: null}
