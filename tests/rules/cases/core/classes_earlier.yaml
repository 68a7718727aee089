rule: elcc_class
delivery_year: 2024/25
cases:
  - name: Demand response had no class under Schedule 9.1
    facts: {components: [{technology: demand_response}]}
    expect: {category: demand, elcc_class: null, class_rated: false}
    explains: no ELCC class
  - name: Schedule 9.1 applies from 2023/24
    delivery_year: 2023/24
    facts: {components: [{technology: steam, fuel: coal}, {technology: nuclear}]}
    expect: {category: unlimited, elcc_class: null}
  - name: A hybrid class is rated under Schedule 9.1
    facts: {components: [{technology: onshore_wind}, {technology: battery}], duration_hours: 8, grid_charging: true}
    expect: {elcc_class: onshore_wind_storage_8h_open_loop, class_rated: true}
  - name: Reservoir hydro is not
    facts: {components: [{technology: reservoir_hydro}]}
    expect: {elcc_class: hydro_non_pumped_storage, class_rated: false}
  - name: Aggregated DER joins the class of its technology
    facts: {components: [{technology: solar, tracking_dc_mw: 0, fixed_dc_mw: 2}], aggregated_der: true}
    expect: {elcc_class: fixed_tilt_solar}
    explains: aggregation of distributed resources
  - name: Schedule 9.1 stops at ten hours
    facts: {components: [{technology: battery}], duration_hours: 12}
    refused: no 12-hour class

  - name: The draft has the usual durations
    rulebook: manual-21a-draft
    facts: {components: [{technology: battery}], duration_hours: 10}
    expect: {elcc_class: storage_10h}
  - name: The draft allows a longer class
    rulebook: manual-21a-draft
    facts: {components: [{technology: battery}], duration_hours: 11}
    expect: {elcc_class: storage_11h}
  - name: But not one in between
    rulebook: manual-21a-draft
    facts: {components: [{technology: battery}], duration_hours: 9}
    refused: no 9-hour class
  - name: And not for a hybrid
    rulebook: manual-21a-draft
    facts: {components: [{technology: battery}, {technology: onshore_wind}], duration_hours: 12, grid_charging: true}
    refused: no 12-hour class

  - name: The proposal has no four-hour class
    rulebook: proposal-2020
    facts: {components: [{technology: battery}], duration_hours: 4}
    refused: may be 6, 10
  - name: So a short battery is put in its six-hour class
    rulebook: proposal-2020
    facts: {components: [{technology: battery, capability_mw: 10, energy_mwh: 20}]}
    expect: {elcc_class: storage_6h}
  - name: The proposal's solar hybrids do not ask how the panels are mounted
    rulebook: proposal-2020
    facts:
      components: [{technology: solar, tracking_dc_mw: 0, fixed_dc_mw: 9}, {technology: battery}]
      duration_hours: 6
      grid_charging: true
    expect: {elcc_class: solar_storage_6h_open_loop, class_rated: true}
  - name: Any other generator with a store is an other-generation hybrid
    rulebook: proposal-2020
    facts: {components: [{technology: onshore_wind}, {technology: battery}], duration_hours: 10, grid_charging: false}
    expect: {elcc_class: other_gen_storage_10h_closed_loop}
  - name: The proposal has no class for wind with hydro
    rulebook: proposal-2020
    facts: {components: [{technology: onshore_wind}, {technology: run_of_river_hydro}]}
    outside: no class for this mix
