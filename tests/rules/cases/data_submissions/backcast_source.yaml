rule: backcast_source
delivery_year: 2026/27
facts: {category: variable, in_service_on: 2012-06-02}
cases:
  - name: PJM backcasts a wind farm that entered service after June 1, 2012
    facts: {technology: onshore_wind}
    expect: {needed: true, supplier: pjm}
  - name: One in service on that day needs none
    facts: {technology: onshore_wind, in_service_on: 2012-06-01}
    expect: {needed: false}
  - name: Unless the plant has changed
    facts: {technology: onshore_wind, in_service_on: 2012-06-01, plant_changed: true}
    expect: {needed: true}
  - name: With no date, it is left open
    facts: {technology: solar, in_service_on: null}
    expect: {needed: null, supplier: pjm}
  - name: A provider may supply its own
    facts: {technology: solar, own_backcast: true}
    expect: {supplier: provider}
  - name: Offshore wind is backcast jointly
    facts: {technology: offshore_wind}
    expect: {supplier: pjm_with_provider}
  - name: Hydro supplies its own
    facts: {technology: run_of_river_hydro}
    expect: {supplier: provider}
  - name: PJM backcasts landfill gas from the fleet
    facts: {technology: reciprocating_engine}
    expect: {supplier: pjm}
  - name: And a thermal unit from similar ones
    facts: {technology: steam, category: unlimited}
    expect: {needed: true, supplier: pjm}
  - name: A store needs none
    facts: {technology: battery, category: limited_duration}
    expect: {needed: false, supplier: null}
  - name: Under Schedule 9.1 a thermal unit needs none
    delivery_year: 2024/25
    facts: {technology: steam, category: unlimited}
    expect: {needed: false}
  - name: There PJM backcasts solar
    delivery_year: 2024/25
    facts: {technology: solar}
    expect: {supplier: pjm}
  - name: And offshore wind supplies its own
    delivery_year: 2024/25
    facts: {technology: offshore_wind}
    expect: {supplier: provider}
  - name: The proposal does not say
    rulebook: proposal-2020
    outside: does not say who
