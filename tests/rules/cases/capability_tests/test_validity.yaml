rule: test_validity
delivery_year: 2026/27
facts:
  {season: summer, technology: fuel_cell, category: unlimited, plant_timezone: America/New_York,
   start: "2026-10-05T12:00", end: "2026-10-05T13:00"}
cases:
  - name: A plan for July would verify
    facts: {start: "2026-07-06T12:00", end: "2026-07-06T13:00"}
    expect: {valid: true, verifies: true}
  - name: A plan for October would not count
    facts: {kind: verification}
    expect: {valid: false, in_period: false}
  - name: It would serve as a CAPMOD test
    facts: {kind: capmod}
    expect: {valid: true, verifies: false}
