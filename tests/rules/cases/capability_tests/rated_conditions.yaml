# The dry bulbs run evenly from 90 to 92 F, and 3 MW of supplemental load was used at ten peaks.
rule: rated_conditions
delivery_year: 2026/27
facts:
  technology: combustion_turbine
  season: summer
  determined_on: 2026-08-31
  weather_source: Plant
  curves: [{condition: dry_bulb_f, points: [{at: 50, output_mw: 225}, {at: 110, output_mw: 195}]}]
computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 90 + (y - 2011) / 7}, supplemental_load_mw: 3 if y > 2015 else 0} for y in through(2011, 2025)]'}
cases:
  - name: Load used at 10 of 15 peaks counts for two thirds (Manual 21B 6)
    facts: {output: {gross_mw: 210, station_load_mw: 4, host_load_mw: 2.5, shared_load_mw: 0.5}}
    expect: {valid: true, rated_capability_mw: 201, refresh_by: 2031-08-31}
  - name: The newest peak may be left out
    facts: {determined_on: 2026-09-01}
    expect: {valid: true, rated_capability_mw: null}
  - name: Two may not
    facts: {determined_on: 2027-09-01}
    expect: {valid: false}
  - name: A peak counts once its period is over
    facts: {determined_on: 2026-09-01}
    expect: {valid: true}
    computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 90 + (y - 2012) / 7}, supplemental_load_mw: 3 if y > 2016 else 0} for y in through(2012, 2026)]'}
  - name: It does not count before
    facts: {determined_on: 2026-08-31}
    expect: {valid: false}
    computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 90 + (y - 2012) / 7}, supplemental_load_mw: 3 if y > 2016 else 0} for y in through(2012, 2026)]'}
  - name: Fourteen peaks are too few
    facts: {season: summer}
    expect: {valid: false}
    computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 90 + (y - 2012) / 7}, supplemental_load_mw: 3 if y > 2016 else 0} for y in through(2012, 2025)]'}
    explains: 15 years
  - name: Summer peaks do not rate the winter
    facts: {season: winter}
    expect: {valid: false}
    explains: not in the winter season
  - name: A plant has one weather source
    facts: {plant_weather_sources: [Airport]}
    expect: {valid: false}
    explains: one weather source
  - name: The same source passes
    facts: {plant_weather_sources: [Plant]}
    expect: {valid: true}
  - name: Inlet cooling needs wet bulb
    facts: {inlet_cooling: true}
    expect: {valid: false}
    explains: curve for wet_bulb_f
  - name: Dry bulb and humidity may stand in for it
    facts:
      {inlet_cooling: true, curves: [{condition: dry_bulb_f, points: [{at: 50, output_mw: 225},
       {at: 110, output_mw: 195}]}, {condition: relative_humidity_pct, points: [{at: 0,
       output_mw: 225}, {at: 100, output_mw: 195}]}]}
    expect: {valid: true, rated: [{condition: wet_bulb_f, mean: 76}, {condition: dry_bulb_f, mean: 92}, {condition: relative_humidity_pct, mean: 55}]}
    computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 92, wet_bulb_f: 76, relative_humidity_pct: 55}} for y in through(2011, 2025)]'}
  - name: They may not for a wet tower
    facts:
      {technology: combined_cycle, cooling: [wet_tower], curves: [{condition: dry_bulb_f,
       points: [{at: 50, output_mw: 225}, {at: 110, output_mw: 195}]},
       {condition: relative_humidity_pct, points: [{at: 0, output_mw: 225}, {at: 100,
       output_mw: 195}]}]}
    expect: {valid: false}
    computed: {peaks: '[{day: date(y, 7, 20), readings: {dry_bulb_f: 92, wet_bulb_f: 76, relative_humidity_pct: 55}} for y in through(2011, 2025)]'}
  - name: The curve must reach the rated condition
    facts:
      {curves: [{condition: dry_bulb_f, points: [{at: 50, output_mw: 225}, {at: 90, output_mw: 195}]}]}
    expect: {valid: false}
    explains: beyond the ends
  - name: An engine needs no peaks
    facts: {technology: reciprocating_engine, curves: [], output: {gross_mw: 10, station_load_mw: 0.2}}
    expect: {valid: true, rated_capability_mw: 9.8, refresh_by: null}
    computed: {peaks: '[]'}
  - name: One curve for a condition
    facts:
      {curves: [{condition: dry_bulb_f, points: [{at: 50, output_mw: 225}, {at: 110, output_mw: 195}]},
       {condition: dry_bulb_f, points: [{at: 50, output_mw: 225}, {at: 110, output_mw: 195}]}]}
    refused: same condition
  - name: A curve has one output at a value
    facts:
      {curves: [{condition: dry_bulb_f, points: [{at: 50, output_mw: 225}, {at: 50, output_mw: 195}]}]}
    refused: different value
  - name: Loads cannot exceed output
    facts: {output: {gross_mw: 1, station_load_mw: 2}}
    refused: exceed the gross
