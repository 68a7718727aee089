# The curve falls 0.5 MW a degree, so 205 MW net at 82 F is 200 MW at the rated 92 F.
rule: capability_test
delivery_year: 2026/27
facts:
  season: summer
  technology: combustion_turbine
  category: unlimited
  plant_timezone: America/New_York
  start: "2026-07-20T12:00"
  end: "2026-07-20T13:00"
  observed: {dry_bulb_f: 82}
  rated: {dry_bulb_f: 92}
  curves: [{condition: dry_bulb_f, points: [{at: 110, output_mw: 195}, {at: 50, output_mw: 225}]}]
  output: {gross_mw: 210, station_load_mw: 3, host_load_mw: 2}
  claimed_mw: 200
cases:
  - name: Meeting the claim passes
    facts: {claimed_mw: 200}
    expect: {status: passed, net_mw: 205, corrected_mw: 200, shortfall_mw: 0, verifies: true}
  - name: A kilowatt less fails
    facts: {claimed_mw: 200.001}
    expect: {status: failed, shortfall_mw: 0.001, verifies: true}
  - name: A hot day is corrected upwards
    facts: {observed: {dry_bulb_f: 100}}
    expect: {corrected_mw: 209}
  - name: A curve is not extended
    facts: {observed: {dry_bulb_f: 49}}
    expect: {status: refused, corrected_mw: null}
  - name: A condition of the curve must be observed
    facts: {start: "2026-06-10T12:00", end: "2026-06-10T13:00", observed: {wet_bulb_f: 70}}
    expect: {status: refused}
    explains: not observed
  - name: Rated conditions serve on their last day
    facts: {rated_refresh_by: 2026-07-20}
    expect: {status: passed}
  - name: They do not serve after it
    facts: {rated_refresh_by: 2026-07-19}
    expect: {status: refused}
  - name: Observed and rated weather share a source
    facts: {weather_source: Airport, rated_weather_source: Plant}
    expect: {status: refused}
  - name: A source must be named
    facts: {rated_weather_source: Plant}
    expect: {status: refused}
  - name: A turbine needs rated conditions
    facts:
      {start: "2026-06-10T12:00", end: "2026-06-10T13:00", has_rated_conditions: false, curves: [],
       rated: {}}
    expect: {reasons: [No rated summer conditions are on record for it]}
  - name: September is out of the period
    facts: {start: "2026-09-20T12:00", end: "2026-09-20T13:00"}
    expect: {status: refused, in_period: false}
  - name: With leave it counts, but verifies nothing
    facts: {start: "2026-09-20T12:00", end: "2026-09-20T13:00", exceptions: [out_of_period]}
    expect: {status: passed, verifies: false}
  - name: The leave ends with the season
    facts: {start: "2026-12-01T12:00", end: "2026-12-01T13:00", exceptions: [out_of_period]}
    expect: {status: refused}
  - name: A deviation lifts the temperature limit
    facts:
      {start: "2026-06-10T12:00", end: "2026-06-10T13:00", observed: {dry_bulb_f: 60},
       exceptions: [deviation]}
    expect: {status: failed, corrected_mw: 189}
  - name: An acceptance test in summer also verifies
    facts: {kind: acceptance}
    expect: {verifies: true}
  - name: On a cold June day it is only an acceptance test
    facts:
      {kind: acceptance, start: "2026-06-10T12:00", end: "2026-06-10T13:00", observed: {dry_bulb_f: 60}}
    expect: {status: failed, verifies: false}
  - name: A CAPMOD test may be run in any month
    facts: {kind: capmod, start: "2026-09-20T12:00", end: "2026-09-20T13:00"}
    expect: {status: passed, verifies: false}
  - name: An acceptance test is rated for summer
    facts: {kind: acceptance, season: winter}
    expect: {status: refused}
  - name: Partners must run with it
    facts: {partners_absent: [CT-2]}
    expect: {status: refused}
    explains: same time as CT-2
  - name: An ordered test may run on the last day set
    facts: {ordered_days: [2026-07-07, 2026-07-20]}
    expect: {status: passed}
  - name: It may not run before the first
    facts: {ordered_days: [2026-07-21, 2026-08-03]}
    expect: {status: refused}
