# The recipe of docs/tutorial.md. The data files are looked for in the folder given by --data.
study:
  name: PJM built from public data
  method: marginal
  delivery_year: 2026/27
  draws: 240 # for each of 13 weather years × 13 rotations: 40,560 simulated years
  load_error: 0.012
  seed: 1
  provenance:
    demand response: {kind: assumed, note: "PJM's total for 2026/27, from a secondary source."}

weather_years: {first: 2012/13, last: 2024/25}
history_years: {first: 2020/21, last: 2024/25} # EIA's output by fuel is sound from spring 2020

weather:
  hourly:
    - {file: asos_joliet_hourly.csv.gz, fill_gaps: 3}
  daily:
    - {file: ghcn_daily_phl_bwi.csv.gz, area: PHL}
    - {file: ghcn_daily_phl_bwi.csv.gz, area: BWI}
  fill_from_other_stations: true

load:
  files:
    - file: eia930_pjm_demand_hourly.csv.gz
      column: demand_mw
      suspect_column: suspect
      drop_wild: true
      fill_days: 2
    - {file: kaggle_pjm_zones_hourly.csv.gz, column: sum_mw, fill_days: 2} # before July 2015

fleet:
  inventories:
    - eia860_2024_pjm_solar.csv.gz
    - eia860_2024_pjm_wind.csv.gz
    - eia860_2024_pjm_storage.csv.gz
    - eia860_2024_pjm_multifuel.csv.gz
    - file: eia860_pjm_generators_2022.csv.gz
      without: [solar, onshore_wind, offshore_wind, battery]
  unit_types: epa_needs_pjm_units.csv.gz
  battery: {efficiency: 0.85, duration_hours: 4}
  pumped_storage: {efficiency: 0.78, duration_hours: 8}
resources: pjm-demand-response.csv

profiles:
  onshore_wind:
    file: eia930_pjm_generation_by_fuel_hourly.csv.gz
    column: wind_mw
    suspect_column: suspect
    fill_days: 2
    capacity_by_month: {file: wind_solar_nameplate_monthly.csv.gz, column: wind_nameplate_mw}
  solar:
    file: eia930_pjm_generation_by_fuel_hourly.csv.gz
    column: solar_mw
    suspect_column: suspect
    fill_days: 2
    capacity_by_month: {file: wind_solar_nameplate_monthly.csv.gz, column: solar_nameplate_mw}
  run_of_river_hydro:
    file: eia930_pjm_generation_by_fuel_hourly.csv.gz
    column: hydro_mw
    suspect_column: suspect
    fill_days: 2
    daily_median: true
    capacity_mw: 3339 # the nameplate of the inventory's hydro

outages:
  rates: murphy_forced_outage_rate_by_temperature.csv.gz
