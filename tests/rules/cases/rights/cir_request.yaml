rule: cir_request
delivery_year: 2026/27
cases:
  - name: A wind farm may ask for its expected percentile
    facts: {components: [{technology: onshore_wind, capability_mw: 100}], meters: [{expected_mw: 42}], requested_mw: 42}
    expect: {most_mw: 42, within_limit: true}
  - name: And no more
    facts: {components: [{technology: onshore_wind, capability_mw: 100}], meters: [{expected_mw: 42}], requested_mw: 42.1}
    expect: {within_limit: false}
    explains: more than the 42 MW
  - name: Without a study, whole summers stand in and one with gaps does not
    facts:
      components: [{technology: onshore_wind, capability_mw: 100}]
      meters: [{summers: [{year: 2025, hours_mw: [10, 30, 30]}, {year: 2026, hours_mw: [90], missing_hours: 2}]}]
    expect: {most_mw: 30, within_limit: null}
  - name: It needs one or the other
    facts: {components: [{technology: onshore_wind, capability_mw: 100}]}
    missing: meters
  - name: A battery is held to what it sustains for its class's duration
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 300}], duration_hours: 4}
    expect: {most_mw: 75}
  - name: A turbine may ask for its summer capability
    facts: {components: [{technology: combustion_turbine, fuel: natural_gas, capability_mw: 200}]}
    expect: {most_mw: 200}
  - name: So may a reservoir
    facts: {components: [{technology: reservoir_hydro, capability_mw: 60}]}
    expect: {most_mw: 60}
  - name: A hybrid sums its components
    facts:
      components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 25, energy_mwh: 100}]
      meters: [{component: 0, expected_mw: 70}]
      mfo_mw: 100
    expect: {most_mw: 95}
  - name: Up to its Maximum Facility Output
    facts:
      components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 25, energy_mwh: 100}]
      meters: [{component: 0, expected_mw: 80}]
      mfo_mw: 100
    expect: {most_mw: 100}
  - name: Demand response holds none
    facts: {components: [{technology: demand_response, capability_mw: 10}]}
    refused: holds no CIRs
  - name: Schedule 9.1 does not say
    delivery_year: 2024/25
    facts: {components: [{technology: reservoir_hydro, capability_mw: 60}]}
    outside: Manual 21

  - name: The proposal averages the latest three summers' 368 hours
    rulebook: proposal-2020
    facts:
      components: [{technology: onshore_wind, capability_mw: 100}]
      meters:
        - summers:
            - {year: 2023, hours_mw: [90, 90]}
            - {year: 2024, hours_mw: [0, 20]}
            - {year: 2025, hours_mw: [12, 14]}
            - {year: 2026, hours_mw: [16, 16]}
    expect: {most_mw: 13}
  - name: Two summers are too few
    rulebook: proposal-2020
    facts:
      components: [{technology: onshore_wind, capability_mw: 100}]
      meters: [{summers: [{year: 2025, hours_mw: [12]}, {year: 2026, hours_mw: [16]}]}]
    missing: expected_mw
  - name: Run-of-river hydro follows its capability
    rulebook: proposal-2020
    facts: {components: [{technology: run_of_river_hydro, capability_mw: 30}], meters: [{}]}
    expect: {most_mw: 30}
  - name: A closed-loop hybrid has only its solar component's
    rulebook: proposal-2020
    facts:
      components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 50, energy_mwh: 150}]
      meters: [{component: 0, expected_mw: 60}]
      mfo_mw: 100
      grid_charging: false
    expect: {most_mw: 60}
  - name: An open-loop one adds its store's six-hour output
    rulebook: proposal-2020
    facts:
      components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 50, energy_mwh: 150}]
      meters: [{component: 0, expected_mw: 60}]
      mfo_mw: 100
      grid_charging: true
    expect: {most_mw: 85}

  - name: Co-located shares may reach what each could retain
    rule: colocated_cir_shares
    facts:
      facility_cir_mw: 90
      shares: [{resource_id: A, cir_mw: 40, most_mw: 40}, {resource_id: B, cir_mw: 50, most_mw: 60}]
    expect: {accepted: true, reasons: []}
  - name: A refusal gives every reason
    rule: colocated_cir_shares
    facts:
      facility_cir_mw: 90
      shares: [{resource_id: A, cir_mw: 41, most_mw: 40}, {resource_id: B, cir_mw: 50, most_mw: 60}]
    expect:
      reasons:
        - A is given 41 MW, and could retain only 40 MW
        - The shares come to 91 MW, and the facility holds 90 MW
  - {name: Schedule 9.1 has no shares, rule: colocated_cir_shares, delivery_year: 2024/25, outside: Manual 21}
