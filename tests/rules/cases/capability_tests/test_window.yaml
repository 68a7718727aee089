rule: test_window
delivery_year: 2026/27
facts: {season: summer, plant_timezone: America/New_York}
cases:
  - name: Dry bulb 20 F below the rated
    facts:
      {technology: combustion_turbine, start: "2026-06-10T12:00", end: "2026-06-10T13:00",
       observed: {dry_bulb_f: 72}, rated: {dry_bulb_f: 92}}
    expect: {valid: true}
  - name: Dry bulb just over 20 F above it
    facts:
      {technology: combustion_turbine, start: "2026-06-10T12:00", end: "2026-06-10T13:00",
       observed: {dry_bulb_f: 112.1}, rated: {dry_bulb_f: 92}}
    expect: {valid: false}
    explains: 20.1 F
  - name: Inlet cooling allows 10 F of wet bulb
    facts:
      {technology: combustion_turbine, inlet_cooling: true, start: "2026-06-10T12:00",
       end: "2026-06-10T13:00", observed: {wet_bulb_f: 66}, rated: {wet_bulb_f: 76}}
    expect: {valid: true}
  - name: Inlet cooling allows no more
    facts:
      {technology: combustion_turbine, inlet_cooling: true, start: "2026-06-10T12:00",
       end: "2026-06-10T13:00", observed: {wet_bulb_f: 65.9}, rated: {wet_bulb_f: 76}}
    expect: {valid: false}
  - name: Intake water within 5 F settles it, whatever the wet bulb
    facts:
      {technology: nuclear, cooling: [wet_tower, once_through], start: "2026-06-10T12:00",
       end: "2026-06-10T14:00", observed: {intake_f: 75, wet_bulb_f: 50}, rated: {intake_f: 80,
       wet_bulb_f: 76}}
    expect: {valid: true}
  - name: Intake water outranks a good wet bulb
    facts:
      {technology: steam, cooling: [once_through, wet_tower], start: "2026-06-10T12:00",
       end: "2026-06-10T14:00", observed: {intake_f: 74.9, wet_bulb_f: 76}, rated: {intake_f: 80,
       wet_bulb_f: 76}}
    expect: {valid: false}
  - name: Inlet cooling is wet cooling, and outranks a dry condenser
    facts:
      {technology: combined_cycle, cooling: [dry], inlet_cooling: true, start: "2026-06-10T12:00",
       end: "2026-06-10T14:00", observed: {wet_bulb_f: 65}, rated: {wet_bulb_f: 76}}
    expect: {valid: false}
  - name: A dry-cooled combined cycle goes by dry bulb
    facts:
      {technology: combined_cycle, cooling: [dry], start: "2026-06-10T12:00", end: "2026-06-10T14:00",
       observed: {dry_bulb_f: 73}, rated: {dry_bulb_f: 92}}
    expect: {valid: true}
  - name: A steam unit's cooling is needed in June
    facts: {technology: steam, start: "2026-06-10T12:00", end: "2026-06-10T14:00"}
    missing: cooling
  - name: An empty list of cooling is no answer
    facts: {technology: steam, cooling: [], start: "2026-06-10T12:00", end: "2026-06-10T14:00"}
    missing: cooling
  - name: No weather is needed in the fallback hours
    facts: {technology: steam, start: "2026-07-07T10:00", end: "2026-07-07T12:00"}
    expect: {valid: true}
  - name: The fallback has not begun on July 6
    facts:
      {technology: combustion_turbine, start: "2026-07-06T12:00", end: "2026-07-06T13:00",
       observed: {dry_bulb_f: 60}, rated: {dry_bulb_f: 92}}
    expect: {valid: false}
  - name: The fallback ends at 22:00 at the plant
    facts:
      {technology: combustion_turbine, plant_timezone: America/Chicago, start: "2026-08-31T21:00",
       end: "2026-08-31T22:00", observed: {dry_bulb_f: 60}, rated: {dry_bulb_f: 92}}
    expect: {valid: true}
  - name: A minute later is too late
    facts:
      {technology: combustion_turbine, start: "2026-08-31T21:01", end: "2026-08-31T22:01",
       observed: {dry_bulb_f: 60}, rated: {dry_bulb_f: 92}}
    expect: {valid: false}
  - name: The fallback opens at 10:00 at the plant, not Eastern
    facts:
      {technology: combustion_turbine, plant_timezone: America/Chicago, start: "2026-07-20T09:00",
       end: "2026-07-20T10:00", observed: {dry_bulb_f: 60}, rated: {dry_bulb_f: 92}}
    expect: {valid: false}
  - name: The winter fallback opens at 06:00 on January 1
    facts:
      {season: winter, technology: combustion_turbine, start: "2027-01-01T06:00",
       end: "2027-01-01T07:00", observed: {dry_bulb_f: 45}, rated: {dry_bulb_f: 15}}
    expect: {valid: true}
  - name: It is not open on December 31
    facts:
      {season: winter, technology: combustion_turbine, start: "2026-12-31T12:00",
       end: "2026-12-31T13:00", observed: {dry_bulb_f: 45}, rated: {dry_bulb_f: 15}}
    expect: {valid: false}
  - name: It is not open at 05:00
    facts:
      {season: winter, technology: combustion_turbine, start: "2027-01-05T05:00",
       end: "2027-01-05T06:00", observed: {dry_bulb_f: 45}, rated: {dry_bulb_f: 15}}
    expect: {valid: false}
  - name: It closes at 21:00 on a leap day
    facts:
      {season: winter, technology: combustion_turbine, start: "2028-02-29T20:00",
       end: "2028-02-29T21:00"}
    expect: {valid: true}
  - name: It is closed after 21:00
    facts:
      {season: winter, technology: combustion_turbine, start: "2027-02-28T20:30",
       end: "2027-02-28T21:30", observed: {dry_bulb_f: 45}, rated: {dry_bulb_f: 15}}
    expect: {valid: false}
  - name: A turbine's winter ends on March 1
    facts:
      {season: winter, technology: combustion_turbine, start: "2027-03-01T00:00",
       end: "2027-03-01T01:00"}
    expect: {valid: false, in_period: false}
  - name: Summer opens at midnight
    facts: {technology: reciprocating_engine, start: "2026-06-01T00:00", end: "2026-06-01T01:00"}
    expect: {valid: true}
  - name: A test may not begin in May
    facts: {technology: reciprocating_engine, start: "2026-05-31T23:30", end: "2026-06-01T00:30"}
    expect: {valid: false}
  - name: Summer closes at the plant's midnight
    facts:
      {technology: reciprocating_engine, plant_timezone: America/Chicago, start: "2026-08-31T23:00",
       end: "2026-09-01T00:00"}
    expect: {valid: true}
  - name: A test may not end in September
    facts: {technology: reciprocating_engine, start: "2026-08-31T23:30", end: "2026-09-01T00:30"}
    expect: {valid: false}
  - name: Winter opens on December 1
    facts: {season: winter, technology: fuel_cell, start: "2026-12-01T00:00", end: "2026-12-01T01:00"}
    expect: {valid: true}
  - name: November is too early
    facts: {season: winter, technology: fuel_cell, start: "2026-11-30T23:00", end: "2026-12-01T00:00"}
    expect: {valid: false}
  - name: Hydro may test until February 1
    facts:
      {season: winter, technology: reservoir_hydro, start: "2027-01-31T23:00", end: "2027-02-01T00:00"}
    expect: {valid: true}
  - name: An engine may not test in February
    facts:
      {season: winter, technology: reciprocating_engine, start: "2027-02-01T00:00",
       end: "2027-02-01T01:00"}
    expect: {valid: false}
    contested: [winter-other-units]
  - name: On the other reading it may
    facts:
      {season: winter, technology: reciprocating_engine, start: "2027-02-10T12:00",
       end: "2027-02-10T13:00"}
    expect: {valid: true}
    other_readings: [winter-other-units]
    contested: [winter-other-units]
  - name: A store may start at 10:00 Eastern
    facts:
      {technology: battery, duration_hours: 4, plant_timezone: America/Chicago,
       start: "2026-08-03T09:00", end: "2026-08-03T13:00"}
    expect: {valid: true}
  - name: A store may not start earlier
    facts: {technology: battery, duration_hours: 4, start: "2026-08-03T09:59", end: "2026-08-03T13:59"}
    expect: {valid: false}
  - name: A store may end at 22:00 Eastern
    facts: {technology: battery, duration_hours: 4, start: "2026-08-03T18:00", end: "2026-08-03T22:00"}
    expect: {valid: true}
  - name: 22:00 Central is too late for a store
    facts:
      {technology: battery, duration_hours: 4, plant_timezone: America/Chicago,
       start: "2026-08-03T18:00", end: "2026-08-03T22:00"}
    expect: {valid: false}
  - name: A store may start at 05:00 in February
    facts:
      {season: winter, technology: battery, duration_hours: 4, start: "2027-02-20T05:00",
       end: "2027-02-20T09:00"}
    expect: {valid: true}
  - name: A store may not start at 04:00
    facts:
      {season: winter, technology: battery, duration_hours: 4, start: "2027-02-20T04:00",
       end: "2027-02-20T08:00"}
    expect: {valid: false}
  - name: A store's winter day ends at 21:00
    facts:
      {season: winter, technology: battery, duration_hours: 4, start: "2027-02-20T17:01",
       end: "2027-02-20T21:01"}
    expect: {valid: false}
  - name: A store runs as long as its class
    facts:
      {technology: pumped_storage, duration_hours: 10, start: "2026-08-03T10:00",
       end: "2026-08-03T19:00"}
    expect: {valid: false}
    explains: must run 10 h
  - name: A steam unit runs two hours
    facts: {technology: steam, start: "2026-07-20T12:00", end: "2026-07-20T13:59"}
    expect: {valid: false}
  - name: A hybrid's turbine runs one hour, whatever the class
    facts:
      {technology: combustion_turbine, duration_hours: 4, start: "2026-07-20T12:00",
       end: "2026-07-20T13:00"}
    expect: {valid: true}
  - name: A turbine that cannot run all day is tested as limited
    facts:
      {technology: combustion_turbine, category: limited_duration, duration_hours: 4,
       start: "2026-06-10T12:00", end: "2026-06-10T13:00"}
    expect: {valid: false}
  - name: Another technology runs one hour
    facts: {technology: other, start: "2026-06-10T12:00", end: "2026-06-10T13:00"}
    expect: {valid: true}
  - name: With a duration class it is limited
    facts: {technology: other, duration_hours: 4, start: "2026-06-10T12:00", end: "2026-06-10T13:00"}
    expect: {valid: false}
  - name: A longer run counts by its qualifying part
    facts: {technology: battery, duration_hours: 4, start: "2026-08-03T08:00", end: "2026-08-03T14:00"}
    expect: {valid: true}
    contested: [longer-test]
  - name: A longer run with too small a part does not
    facts: {technology: battery, duration_hours: 4, start: "2026-08-03T08:00", end: "2026-08-03T13:00"}
    expect: {valid: false}
  - name: A run that starts in May counts by its June part
    facts: {technology: reciprocating_engine, start: "2026-05-31T23:00", end: "2026-06-01T01:00"}
    expect: {valid: true}
    contested: [longer-test]
  - name: The part may lie on a later day
    facts:
      {technology: combustion_turbine, start: "2026-07-06T12:00", end: "2026-07-07T11:00",
       observed: {dry_bulb_f: 60}, rated: {dry_bulb_f: 92}}
    expect: {valid: true}
    contested: [longer-test]
  - name: On the other reading only the exact length counts
    facts: {technology: reciprocating_engine, start: "2026-06-10T12:00", end: "2026-06-10T14:00"}
    expect: {valid: false}
    other_readings: [longer-test]
    contested: [longer-test]
  - name: Every reason is given
    facts: {technology: battery, duration_hours: 4, start: "2026-09-03T01:00", end: "2026-09-03T03:00"}
    expect:
      reasons:
        - It runs 2 h, and must run 4 h
        - It is outside the summer test period, 2026-06-01 to 2026-08-31
        - It must run between 10:00 and 22:00 Eastern
  - name: Wind is not tested
    facts: {technology: onshore_wind, start: "2026-06-10T12:00", end: "2026-06-10T13:00"}
    refused: takes no capability test
  - name: A test must have a length
    facts: {technology: reciprocating_engine, start: "2026-06-10T12:00", end: "2026-06-10T12:00"}
    refused: must end after
