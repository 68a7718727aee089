rule: elcc_class
delivery_year: 2026/27
cases:
  - name: One more watt of fixed panels makes fixed-tilt solar
    facts: {components: [{technology: solar, tracking_dc_mw: 50, fixed_dc_mw: 50.000001}]}
    expect: {elcc_class: fixed_tilt_solar, class_rated: true, duration_hours: null}
  - name: Fixed and tracking arrays are one solar resource, classed by their DC majority
    facts:
      components:
        - {technology: solar, tracking_dc_mw: 30, fixed_dc_mw: 0}
        - {technology: solar, tracking_dc_mw: 0, fixed_dc_mw: 31}
    expect:
      elcc_class: fixed_tilt_solar
      components: [{elcc_class: tracking_solar}, {elcc_class: fixed_tilt_solar}]
  - name: Solar cannot be classed without its DC ratings
    facts: {components: [{technology: solar}]}
    missing: [tracking_dc_mw, fixed_dc_mw]
  - name: Offshore wind has its own class
    facts: {components: [{technology: offshore_wind}]}
    expect: {category: variable, elcc_class: offshore_wind}
  - name: Two wind farms at one resource are still onshore wind
    facts: {components: [{technology: onshore_wind}, {technology: onshore_wind}]}
    expect: {elcc_class: onshore_wind}
  - name: Run-of-river hydro is intermittent
    facts: {components: [{technology: run_of_river_hydro}]}
    expect: {category: variable, elcc_class: intermittent_hydro}
  - name: A reservoir that failed its control test is intermittent
    facts: {components: [{technology: reservoir_hydro}], reclassified_intermittent: true}
    expect: {category: variable, elcc_class: intermittent_hydro, class_rated: true}
  - name: A reservoir is rated on its own
    facts: {components: [{technology: reservoir_hydro}]}
    expect: {class_rated: false}
    explains: rated on their own
  - name: A nuclear unit needs no fuel to be classed
    facts: {components: [{technology: nuclear}]}
    expect: {category: unlimited, elcc_class: nuclear, class_rated: true}
  - name: A steam unit that burns coal is in the coal class
    facts: {components: [{technology: steam, fuel: coal}]}
    expect: {elcc_class: coal}
  - name: A steam unit that burns gas is in the steam class, attested or not
    facts: {components: [{technology: steam, fuel: natural_gas, dual_fuel: true}]}
    expect: {elcc_class: steam}
  - name: A combined cycle with no attestation
    facts: {components: [{technology: combined_cycle, fuel: natural_gas}]}
    expect: {elcc_class: gas_cc}
  - name: An attested gas turbine
    facts: {components: [{technology: combustion_turbine, fuel: natural_gas, dual_fuel: true}]}
    expect: {elcc_class: gas_ct_dual_fuel}
  - name: A gas engine is in the diesel class
    facts: {components: [{technology: reciprocating_engine, fuel: natural_gas}]}
    expect: {elcc_class: diesel_utility}
  - name: A landfill engine that runs all day is other unlimited, and has no class rating
    facts: {components: [{technology: reciprocating_engine, fuel: landfill_gas, runs_24h: true}]}
    expect: {category: unlimited, elcc_class: other_unlimited, class_rated: false}
  - name: Landfill gas cannot be classed without knowing whether it runs all day
    facts: {components: [{technology: reciprocating_engine, fuel: landfill_gas}]}
    missing: runs_24h
  - name: Nor can an unnamed technology
    facts: {components: [{technology: other, fuel: biomass}]}
    missing: runs_24h
  - name: A waste boiler is a steam unit in 2026/27
    facts: {components: [{technology: steam, fuel: waste}]}
    expect: {elcc_class: steam}
  - name: A waste boiler has its own class from 2027/28
    delivery_year: 2027/28
    facts: {components: [{technology: steam, fuel: waste}]}
    expect: {elcc_class: waste_to_energy_steam, class_rated: true}
  - name: Manual 21B classes a coal unit from 2025/26
    delivery_year: 2025/26
    facts: {components: [{technology: steam, fuel: coal}]}
    expect: {elcc_class: coal}
  - name: Coal and gas units as one resource are other unlimited
    facts:
      components: [{technology: steam, fuel: coal}, {technology: combustion_turbine, fuel: natural_gas}]
    expect: {category: unlimited, elcc_class: other_unlimited}

  - name: With no choice made, exactly six hours of energy gives the six-hour class
    facts: {components: [{technology: battery, capability_mw: 10, energy_mwh: 60}]}
    expect: {elcc_class: storage_6h, duration_hours: 6}
  - name: Reserved energy can drop it to the four-hour class
    facts: {components: [{technology: battery, capability_mw: 10, energy_mwh: 60, reserved_mwh: 0.1}]}
    expect: {elcc_class: storage_4h, duration_hours: 4}
  - name: A one-hour battery is put in the four-hour class
    facts: {components: [{technology: battery, capability_mw: 10, energy_mwh: 10}]}
    expect: {elcc_class: storage_4h}
  - name: Twenty hours of water gives the longest class
    facts: {components: [{technology: pumped_storage, capability_mw: 10, energy_mwh: 200}]}
    expect: {elcc_class: storage_10h}
  - name: With no choice made, the energy is needed
    facts: {components: [{technology: battery, capability_mw: 10}]}
    missing: energy_mwh
  - name: A limited generator with no store and no choice is in the four-hour class
    facts: {components: [{technology: combustion_turbine, fuel: oil, runs_24h: false}]}
    expect: {category: limited_duration, elcc_class: other_limited_4h}
  - name: There is no five-hour class
    facts: {components: [{technology: battery}], duration_hours: 5}
    refused: may be 4, 6, 8, 10
  - name: Nor a twelve-hour one
    facts: {components: [{technology: battery}], duration_hours: 12}
    refused: no 12-hour class
  - name: A duration means nothing to a wind farm
    facts: {components: [{technology: onshore_wind}], duration_hours: 4}
    expect: {elcc_class: onshore_wind, duration_hours: null}
  - name: Eight hours to recharge is similar enough to four
    facts: {components: [{technology: battery}], duration_hours: 4, recharge_hours: 8}
    expect: {elcc_class: storage_4h}
  - name: Any longer is not
    facts: {components: [{technology: battery}], duration_hours: 4, recharge_hours: 8.1}
    refused: cannot be in a 4-hour class
  - name: A battery with a limited generator is other limited duration
    facts:
      components: [{technology: battery}, {technology: other, fuel: other, runs_24h: false}]
      duration_hours: 8
    expect: {category: limited_duration, elcc_class: other_limited_8h}

  - name: Wind with a battery that cannot charge from the grid is a closed-loop hybrid
    facts: {components: [{technology: battery}, {technology: onshore_wind}], duration_hours: 6, grid_charging: false}
    expect:
      elcc_class: onshore_wind_storage_6h_closed_loop
      class_rated: false
      components:
        - {category: limited_duration, elcc_class: storage_6h}
        - {category: variable, elcc_class: onshore_wind}
  - name: A hybrid cannot be classed without its loop
    facts: {components: [{technology: battery}, {technology: onshore_wind}], duration_hours: 6}
    missing: grid_charging
  - name: Two solar arrays and a battery are a hybrid, not a complex one
    facts:
      components:
        - {technology: solar, tracking_dc_mw: 30, fixed_dc_mw: 0}
        - {technology: solar, tracking_dc_mw: 0, fixed_dc_mw: 30}
        - {technology: battery}
      duration_hours: 4
      grid_charging: true
    expect: {elcc_class: tracking_solar_storage_4h_open_loop}
  - name: A thermal unit with a battery is a hybrid
    facts:
      components: [{technology: combustion_turbine, fuel: natural_gas}, {technology: battery}]
      duration_hours: 4
      grid_charging: true
    expect: {category: combination, elcc_class: unlimited_storage_4h_open_loop}
  - name: Wind with a limited generator is an other limited duration combination
    facts:
      components: [{technology: onshore_wind}, {technology: other, fuel: other, runs_24h: false}]
      duration_hours: 10
    expect: {category: combination, elcc_class: onshore_wind_other_limited_10h}
  - name: A reservoir with a battery is a complex hybrid
    facts: {components: [{technology: reservoir_hydro}, {technology: battery}], duration_hours: 4}
    expect: {elcc_class: complex_hybrid}
  - name: Wind and a gas turbine form no class
    facts: {components: [{technology: onshore_wind}, {technology: combustion_turbine, fuel: natural_gas}]}
    refused: separate resources
  - name: Demand response joins no generator
    facts: {components: [{technology: onshore_wind}, {technology: demand_response}]}
    refused: Demand response cannot be a component
  - name: Mixed components need one point of interconnection
    facts: {components: [{technology: onshore_wind}, {technology: run_of_river_hydro}], points_of_interconnection: 2}
    refused: behind 2 points of interconnection
  - name: Unless PJM has approved them as one resource
    facts:
      components: [{technology: onshore_wind}, {technology: run_of_river_hydro}]
      points_of_interconnection: 2
      approved_as_one_resource: true
    expect: {elcc_class: other_variable, class_rated: true}
  - name: A resource needs a component
    facts: {components: []}
    refused: at least one component
  - name: No more energy can be reserved than is stored
    facts: {components: [{technology: battery, energy_mwh: 10, reserved_mwh: 11}], duration_hours: 4}
    refused: reserved_mwh is more than energy_mwh
