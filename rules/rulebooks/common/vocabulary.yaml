# The names that every rulebook shares with resources.csv and the API.
types:
  technology: >-
    one of solar, onshore_wind, offshore_wind, run_of_river_hydro, reservoir_hydro, battery,
    pumped_storage, nuclear, steam, combined_cycle, combustion_turbine, reciprocating_engine,
    fuel_cell, demand_response, other
  fuel: one of natural_gas, coal, oil, nuclear, landfill_gas, waste, biomass, other
  category: one of variable, limited_duration, combination, unlimited, demand

  component:
    technology: technology
    capability_mw: quantity -- Summer net capability, AC nameplate or nominated MW
    fuel: fuel
    energy_mwh: quantity -- Deliverable energy of a full store
    reserved_mwh: quantity = 0 -- Energy held for black start or other firm commitments
    tracking_dc_mw: quantity
    fixed_dc_mw: quantity
    dual_fuel: boolean = false -- A dual-fuel attestation is in force
    runs_24h: boolean -- It can hold its full output for 24 hours
    efficiency: fraction -- Round trip
    eford: fraction
    profile: text
    mttf_h: quantity
    mttr_h: quantity

  resource:
    components: list of component
    mfo_mw: quantity -- Maximum Facility Output
    cir_mw: quantity -- Capacity Interconnection Rights
    transitional_mw: quantity = 0 -- Transitional system capability
    winter_cir_mw: quantity = 0
    winter_deliverability_mw: quantity
    light_load_deliverability_mw: quantity
    duration_hours: integer from 1 to 1000 -- The duration class that the owner chose
    grid_charging: boolean -- A hybrid's store may charge from the grid
    reclassified_intermittent: boolean = false -- Reservoir hydro that failed its control test
    points_of_interconnection: integer from 1 = 1
    approved_as_one_resource: boolean = false -- One site under one control, and PJM has agreed
    recharge_hours: quantity -- Hours to put back the energy of one run of the class's duration
    aggregated_der: boolean = false -- It is an aggregation of distributed energy resources

constants:
  market_timezone:
    value: America/New_York
    assume: Hours that PJM gives for its whole market are Eastern Prevailing Time.
