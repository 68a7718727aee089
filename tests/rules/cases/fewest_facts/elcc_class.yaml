# A fact is asked for only when it could change the answer.
rule: elcc_class
delivery_year: 2026/27
cases:
  - name: A fuel cell is classed without its fuel
    facts: {components: [{technology: fuel_cell}]}
    expect: {category: unlimited, elcc_class: other_unlimited}
  - name: An engine that cannot run for a day might burn landfill gas
    facts: {components: [{technology: reciprocating_engine, runs_24h: false}], duration_hours: 4}
    missing: fuel
  - name: Under Schedule 9.1 an engine has a class only on landfill gas, so its fuel is needed
    delivery_year: 2024/25
    facts: {components: [{technology: reciprocating_engine}]}
    missing: fuel
  - name: Under Schedule 9.1 an engine that runs for a day has no class on any fuel
    delivery_year: 2024/25
    facts: {components: [{technology: reciprocating_engine, runs_24h: true}]}
    expect: {category: unlimited, elcc_class: null}
  - name: Wind and solar together are classed however the panels are mounted
    facts: {components: [{technology: onshore_wind}, {technology: solar}]}
    expect: {category: variable, elcc_class: other_variable}
  - name: A complex hybrid is classed without its duration or its loop
    facts: {components: [{technology: onshore_wind}, {technology: solar}, {technology: battery}]}
    expect: {category: combination, elcc_class: complex_hybrid, duration_hours: null}
  - name: A solar hybrid's class does turn on the mounting
    facts: {components: [{technology: solar}, {technology: battery}], duration_hours: 4, grid_charging: true}
    missing: [tracking_dc_mw, fixed_dc_mw]
  - name: A store needs its owner's choice, or its size
    facts: {components: [{technology: battery}]}
    missing: [duration_hours, energy_mwh, capability_mw]
