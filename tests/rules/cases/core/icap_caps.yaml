rule: installed_capacity
delivery_year: 2026/27
cases:
  - name: Wind with rights equal to its nameplate keeps all of it
    facts: {components: [{technology: onshore_wind}], mfo_mw: 200, cir_mw: 200}
    expect:
      icap_mw: 200
      bound_by: nameplate
      components: [{category: variable, effective_nameplate_mw: 200}]
  - name: With a tenth of a MW less, the rights bind
    facts: {components: [{technology: onshore_wind}], mfo_mw: 200, cir_mw: 199.9}
    expect: {effective_nameplate_mw: 200, icap_mw: 199.9, uncapped_icap_mw: 200, bound_by: cir}
    explains: held to the CIRs
  - name: Transitional capability above the CIRs binds in their place
    facts: {components: [{technology: solar}], mfo_mw: 100, cir_mw: 40, transitional_mw: 41}
    expect: {icap_mw: 41, bound_by: transitional}
  - name: Winter CIRs do not raise ICAP
    facts: {components: [{technology: onshore_wind}], mfo_mw: 100, cir_mw: 13, winter_cir_mw: 40}
    expect: {icap_mw: 13}
  - name: A determined nameplate replaces the Maximum Facility Output
    facts: {components: [{technology: run_of_river_hydro}], mfo_mw: 30, determined_nameplate_mw: 22, cir_mw: 25}
    expect: {effective_nameplate_mw: 22, icap_mw: 22}
  - name: Every fact that wind lacks is named at once
    facts: {components: [{technology: onshore_wind, capability_mw: 10}]}
    missing: [mfo_mw, cir_mw]
  - name: A thermal unit's ICAP is its net capability
    facts: {components: [{technology: nuclear, capability_mw: 1100}], cir_mw: 1150}
    expect: {icap_mw: 1100, bound_by: capability}
  - name: Two thermal units add up, within their rights
    facts:
      components: [{technology: nuclear, capability_mw: 0.1}, {technology: nuclear, capability_mw: 0.2}]
      cir_mw: 0.3
    expect: {icap_mw: 0.3, bound_by: capability}
  - name: ICAP is the sum of the CAPMODs
    facts: {components: [{technology: nuclear, capability_mw: 1100}], cir_mw: 1150, capmod_total_mw: 1090}
    expect: {icap_mw: 1090, uncapped_icap_mw: 1100, bound_by: capmods}
    explains: could rise to 1100 MW
  - name: But never above its cap
    facts: {components: [{technology: nuclear, capability_mw: 1100}], cir_mw: 1050, capmod_total_mw: 1090}
    expect: {icap_mw: 1050, bound_by: cir}
  - name: A battery's nameplate is held to its rights too
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 400}], duration_hours: 4, mfo_mw: 100, cir_mw: 60}
    expect: {effective_nameplate_mw: 60, icap_mw: 60, uncapped_icap_mw: 100}
  - name: And to its Maximum Facility Output
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 400}], duration_hours: 4, mfo_mw: 90, cir_mw: 100}
    expect: {effective_nameplate_mw: 90, icap_mw: 90, bound_by: mfo}
  - name: Spare energy adds no power
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 700}], duration_hours: 6, mfo_mw: 120, cir_mw: 120}
    expect: {icap_mw: 100, bound_by: capability}
  - name: A recurring decimal is rounded down
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 400}], duration_hours: 6, mfo_mw: 100, cir_mw: 100}
    expect: {icap_mw: 66.666666, bound_by: energy}
  - name: A limited generator with no store holds its capability
    facts: {components: [{technology: other, fuel: other, runs_24h: false, capability_mw: 8}], duration_hours: 6, mfo_mw: 9, cir_mw: 9}
    expect: {effective_nameplate_mw: 8, icap_mw: 8}
  - name: A hybrid under its Maximum Facility Output is the sum of its components
    facts:
      components:
        - {technology: combustion_turbine, fuel: natural_gas, capability_mw: 80}
        - {technology: battery, capability_mw: 20, energy_mwh: 40}
      duration_hours: 4
      mfo_mw: 100
      cir_mw: 100
    expect:
      effective_nameplate_mw: 100
      icap_mw: 90
      components:
        - {category: unlimited, effective_nameplate_mw: 80}
        - {category: limited_duration, effective_nameplate_mw: 10}
  - name: A reservoir's ICAP is its nameplate
    facts: {components: [{technology: reservoir_hydro, capability_mw: 45}], mfo_mw: 50, cir_mw: 55}
    expect: {effective_nameplate_mw: 50, icap_mw: 50}
  - name: A Demand Resource needs no rights and has no ICAP
    facts: {components: [{technology: demand_response, capability_mw: 50}]}
    expect: {effective_nameplate_mw: 50, icap_mw: null, uncapped_icap_mw: null, bound_by: null}

  - name: Schedule 9.1 does not hold a battery to its rights
    delivery_year: 2024/25
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 300}], duration_hours: 4, mfo_mw: 100, cir_mw: 60}
    expect: {effective_nameplate_mw: 75, icap_mw: 75}
  - name: Manual 21B does, from 2025/26
    delivery_year: 2025/26
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 300}], duration_hours: 4, mfo_mw: 100, cir_mw: 60}
    expect: {effective_nameplate_mw: 60, icap_mw: 60}
  - name: Under Schedule 9.1 a battery needs neither rights nor an agreement
    delivery_year: 2024/25
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 300}], duration_hours: 4}
    expect: {icap_mw: 75}
  - name: Under Schedule 9.1 a hybrid is held only to its Maximum Facility Output
    delivery_year: 2024/25
    facts:
      components: [{technology: onshore_wind, capability_mw: 100}, {technology: battery, capability_mw: 50, energy_mwh: 200}]
      duration_hours: 4
      mfo_mw: 120
      cir_mw: 95
    expect: {effective_nameplate_mw: 120, icap_mw: 120, bound_by: mfo}
  - name: Wind is assumed to be held to its rights in those years
    delivery_year: 2024/25
    facts: {components: [{technology: onshore_wind}], mfo_mw: 100, cir_mw: 13}
    expect: {effective_nameplate_mw: 100, icap_mw: 13}
  - name: So is a thermal unit
    delivery_year: 2024/25
    facts: {components: [{technology: steam, fuel: coal, capability_mw: 600}], cir_mw: 590}
    expect: {icap_mw: 590}
  - name: A Demand Resource had no ICAP then either
    delivery_year: 2024/25
    facts: {components: [{technology: demand_response, capability_mw: 50}]}
    expect: {icap_mw: null}
  - name: Under Schedule 9.1 a reservoir counts its nameplate
    delivery_year: 2024/25
    facts: {components: [{technology: reservoir_hydro, capability_mw: 45}], mfo_mw: 50, cir_mw: 55}
    expect: {icap_mw: 50, bound_by: nameplate}
  - name: Under the proposal it counts its summer rating
    rulebook: proposal-2020
    facts: {components: [{technology: reservoir_hydro, capability_mw: 45}], mfo_mw: 50, cir_mw: 55}
    expect: {icap_mw: 45, bound_by: capability}
  - name: The proposal's seven-hour battery keeps its summer rating
    rulebook: proposal-2020
    facts: {components: [{technology: battery, capability_mw: 100, energy_mwh: 700}], duration_hours: 6}
    expect: {icap_mw: 100}
  - name: Until its cut, ICAP keeps the level of the CIRs that were lost
    facts:
      {components: [{technology: nuclear, capability_mw: 210}], cir_mw: 190, pre_loss_cir_mw: 200}
    expect: {icap_mw: 200, bound_by: pre_loss_cir}
  - name: Rights granted since a loss bind in place of those before it
    facts:
      {components: [{technology: nuclear, capability_mw: 210}], cir_mw: 200, pre_loss_cir_mw: 200}
    expect: {icap_mw: 200, bound_by: cir}
