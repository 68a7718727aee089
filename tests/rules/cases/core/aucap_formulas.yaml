rule: accredited_ucap
delivery_year: 2026/27
cases:
  - name: A rating that just reaches the rights is not cut
    facts: {category: variable, effective_nameplate_mw: 100, icap_mw: 41, cir_mw: 41, class_rating: 0.41, performance_adjustment: 1}
    expect: {aucap_mw: 41, aucap_factor: 1}
    explains: 41 MW = 100 MW × 0.41 × 1 (Manual 21B §4.3)
  - name: The explanation gives the cap and what the rating alone would give
    delivery_year: 2025/26
    facts: {category: variable, effective_nameplate_mw: 100, icap_mw: 35, cir_mw: 35, class_rating: 0.41, performance_adjustment: 1}
    expect: {aucap_mw: 35}
    explains: "35 MW: held to the CIRs (35 MW); the rating alone would give 41 MW = 100 MW × 0.41 × 1"
  - name: Transitional capability raises the cap
    facts: {category: variable, effective_nameplate_mw: 100, icap_mw: 38, cir_mw: 13, transitional_mw: 38, class_rating: 0.41, performance_adjustment: 1}
    expect: {aucap_mw: 38}
    explains: transitional capability
  - name: Winter CIRs can lift AUCAP above ICAP, and only the factor is capped
    facts: {category: variable, effective_nameplate_mw: 100, icap_mw: 13, cir_mw: 13, winter_cir_mw: 30, class_rating: 0.41, performance_adjustment: 1}
    expect: {aucap_mw: 30, aucap_factor: 1}
    explains: more than its ICAP of 13 MW
  - name: Winter CIRs do nothing for an unlimited resource
    facts: {category: unlimited, icap_mw: 100, cir_mw: 100, winter_cir_mw: 120, class_rating: 0.95, performance_adjustment: 1.1}
    expect: {aucap_mw: 100}
  - name: A battery is rated on its nameplate, and the factor is rounded down
    facts: {category: limited_duration, effective_nameplate_mw: 75, icap_mw: 75, cir_mw: 50, class_rating: 0.8, performance_adjustment: 1}
    expect: {aucap_mw: 50, aucap_factor: 0.666666}
  - name: A hybrid takes its own ELCC and no adjustment
    facts: {category: combination, effective_nameplate_mw: 120, icap_mw: 96, cir_mw: 96, resource_elcc: 0.4, performance_adjustment: 0.5}
    expect: {aucap_mw: 48, aucap_factor: 0.5}
  - name: A class rating cannot stand in for it
    facts: {category: combination, effective_nameplate_mw: 120, icap_mw: 96, cir_mw: 96, class_rating: 0.4, performance_adjustment: 1}
    missing: resource_elcc
  - name: An other unlimited resource takes its own ELCC on its ICAP
    facts: {category: unlimited, effective_nameplate_mw: 12, icap_mw: 10, cir_mw: 10, resource_elcc: 0.9}
    expect: {aucap_mw: 9}
  - name: With no ICAP the factor is zero
    facts: {category: variable, effective_nameplate_mw: 100, icap_mw: 0, cir_mw: 0, class_rating: 0.41, performance_adjustment: 1}
    expect: {aucap_mw: 0, aucap_factor: 0}
  - name: A Demand Resource has no factor
    facts: {category: demand, nominated_mw: 50, class_rating: 0.92}
    expect: {aucap_mw: 46, aucap_factor: null}
  - name: An assumed adjustment is said to be so
    facts: {category: unlimited, icap_mw: 100, cir_mw: 100, class_rating: 0.6, performance_adjustment: 1, adjustment_assumed: true}
    expect: {aucap_mw: 60}
    explains: assumed, not measured
  - name: A rating given as a percentage is refused
    facts: {category: demand, nominated_mw: 50, class_rating: 69}
    refused: class_rating must be a number from 0 to 2

  - name: Under Schedule 9.1 a battery's adjustment is one less its EFORd
    delivery_year: 2024/25
    facts: {category: limited_duration, effective_nameplate_mw: 50, icap_mw: 50, class_rating: 0.8, eford: 0.05}
    expect: {aucap_mw: 38, aucap_factor: 0.76}
  - name: Schedule 9.1 gives a factor only where the ICAP is given
    delivery_year: 2023/24
    facts: {category: variable, effective_nameplate_mw: 100, class_rating: 0.15, performance_adjustment: 1.2}
    expect: {aucap_mw: 18, aucap_factor: null}
  - name: A thermal hybrid is held to its Maximum Facility Output
    delivery_year: 2024/25
    facts:
      category: combination
      mfo_mw: 100
      components:
        - {category: unlimited, icap_mw: 100, eford: 0.1}
        - {category: limited_duration, effective_nameplate_mw: 20, class_rating: 0.8, eford: 0}
    expect: {aucap_mw: 100}
    explains: would give 106 MW = 100 MW × 0.9 + 20 MW × 0.8 × 1
  - name: A reservoir takes its own ELCC, less its forced outages
    delivery_year: 2024/25
    facts: {category: combination, effective_nameplate_mw: 50, resource_elcc: 0.8, eford: 0.05}
    expect: {aucap_mw: 38}
  - name: Or times the adjustment, where that is given
    delivery_year: 2024/25
    facts: {category: combination, effective_nameplate_mw: 50, resource_elcc: 0.8, performance_adjustment: 0.9}
    expect: {aucap_mw: 36}
  - name: A combination needs its components or its own ELCC
    delivery_year: 2024/25
    facts: {category: combination, mfo_mw: 50}
    missing: [components, resource_elcc]
  - name: A complex hybrid is never rated as the sum of its components
    delivery_year: 2024/25
    facts:
      category: combination
      class_rated: false
      effective_nameplate_mw: 50
      eford: 0
      components: [{category: variable, effective_nameplate_mw: 50, class_rating: 0.5, performance_adjustment: 1}]
    missing: resource_elcc
  - name: A component is never itself a combination
    delivery_year: 2024/25
    facts: {category: combination, mfo_mw: 50, components: [{category: combination}]}
    refused: A component is variable, limited_duration or unlimited
  - name: A thermal unit had no Accredited UCAP under Schedule 9.1
    delivery_year: 2024/25
    facts: {category: unlimited, icap_mw: 500}
    expect: {aucap_mw: null, aucap_factor: null}
  - name: Schedule 9.1 has no floors
    delivery_year: 2024/25
    facts: {category: variable, effective_nameplate_mw: 100, class_rating: 0.1, performance_adjustment: 1, floor_rating: 0.12}
    refused: floor_rating is not a fact

  - name: Under the draft a floor lifts a lower rating
    rulebook: manual-21a-draft
    facts: {category: variable, effective_nameplate_mw: 100, class_rating: 0.1, performance_adjustment: 1, floor_rating: 0.12}
    expect: {aucap_mw: 12}
    contested: [floor-is-minimum]
  - name: Read as written, the floor lowers a higher one
    rulebook: manual-21a-draft
    other_readings: [floor-is-minimum]
    facts: {category: variable, effective_nameplate_mw: 100, class_rating: 0.15, performance_adjustment: 1, floor_rating: 0.12}
    expect: {aucap_mw: 12}
    contested: [floor-is-minimum]
  - name: A floor equal to the rating is not contested
    rulebook: manual-21a-draft
    facts: {category: variable, effective_nameplate_mw: 100, class_rating: 0.12, performance_adjustment: 1, floor_rating: 0.12}
    expect: {aucap_mw: 12}
  - name: A hybrid's floor goes with its component
    rulebook: manual-21a-draft
    facts:
      category: combination
      mfo_mw: 100
      components:
        - {category: variable, effective_nameplate_mw: 100, class_rating: 0.3, performance_adjustment: 1, floor_rating: 0.4}
        - {category: limited_duration, effective_nameplate_mw: 10, class_rating: 0.5, eford: 0}
    expect: {aucap_mw: 45}
    contested: [floor-is-minimum]
  - name: And not with the whole
    rulebook: manual-21a-draft
    facts: {category: combination, mfo_mw: 100, floor_rating: 0.4}
    refused: floors go on its components

  - name: The second unit of the proposal's worked example
    rulebook: proposal-2020
    facts: {category: variable, effective_nameplate_mw: 400, class_rating: 0.1, performance_adjustment: 1.6667}
    expect: {aucap_mw: 66.668}
