rule: data_requirements
delivery_year: 2026/27
facts: {as_of: 2024-07-01, in_service_on: 2020-01-01}
cases:
  - name: Onshore wind owes nothing
    facts: {components: [{technology: onshore_wind, category: variable}]}
    expect: {must_submit: false}
  - name: Unless it asks for a unit-specific backcast
    facts: {components: [{technology: onshore_wind, category: variable}], unit_backcast: true}
    expect: {must_submit: true}
    explains: 7 items
  - name: A backcast of its own comes with its method
    facts: {components: [{technology: solar, category: variable, fixed_dc_mw: 10}], own_backcast: true}
    explains: 2 items
    expect: {must_submit: true}
  - name: Offshore wind adds its rotor diameter
    facts: {components: [{technology: offshore_wind, category: variable}]}
    explains: 8 items
    expect: {must_submit: true}
  - name: Landfill gas owes nothing
    facts: {components: [{technology: reciprocating_engine, category: variable}]}
    expect: {must_submit: false}
  - name: A young run-of-river plant owes its license
    facts: {components: [{technology: run_of_river_hydro, category: variable}]}
    expect:
      must_submit: true
      items:
        - {key: latitude, required: false}
        - {key: longitude, required: false}
        - {key: ferc_license, required: true, type: document}
        - {key: backcast, required: false, type: series}
        - {key: backcast_method, required: false}
  - name: An old one does not
    facts: {components: [{technology: run_of_river_hydro, category: variable}], in_service_on: 2012-06-01}
    expect: {must_submit: false}
  - name: A thermal unit has no items
    facts: {components: [{technology: steam, category: unlimited}]}
    expect: {must_submit: false, items: []}
  - name: Pumped storage must submit
    facts: {components: [{technology: pumped_storage, category: limited_duration}]}
    expect: {must_submit: true}
  - name: So must a reservoir
    facts: {components: [{technology: reservoir_hydro, category: combination}]}
    expect: {must_submit: true}
  - name: A hybrid's items are those of the facility and of each component
    facts:
      components:
        - {technology: combustion_turbine, category: unlimited}
        - {technology: battery, category: limited_duration}
    expect:
      items:
        - {key: mfo_mw, component: null, unit: MW}
        - {key: duration_hours}
        - {key: grid_charging, type: boolean}
        - {key: dc_coupled}
        - {key: 0.power_mw, component: 0}
        - {key: 1.power_mw, feeds: capability_mw}
        - {key: 1.hours_at_maximum}
        - {key: 1.energy_mwh}
        - {key: 1.efficiency}
        - {key: 1.black_start_mw}
        - {key: 1.other_firm_mw}
        - {key: 1.reserved_mwh}
        - {key: 1.battery_specifications}
        - {key: 1.inverter_specifications}
  - name: Under Schedule 9.1 solar data was optional until March 2022
    delivery_year: 2024/25
    facts: {components: [{technology: solar, category: variable, tracking_dc_mw: 10}], as_of: 2022-02-28}
    expect: {must_submit: false}
  - name: And required from then
    delivery_year: 2024/25
    rulebook: manual-21a-draft
    facts: {components: [{technology: solar, category: variable, tracking_dc_mw: 10}], as_of: 2022-03-01}
    expect: {must_submit: true}
  - name: The proposal has no process
    rulebook: proposal-2020
    outside: no process
  - name: Nor for a component
    rule: component_data
    rulebook: proposal-2020
    outside: no process
