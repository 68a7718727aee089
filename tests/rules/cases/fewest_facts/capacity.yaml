rule: accredited_ucap
delivery_year: 2026/27
cases:
  - name: A thermal unit's ICAP does not need its fuel
    rule: installed_capacity
    facts: {components: [{technology: steam, capability_mw: 100}], cir_mw: 90, transitional_mw: 97}
    expect: {icap_mw: 97}
  - name: A store's nameplate is its ICAP (Manual 21B 7.2)
    facts: {category: limited_duration, effective_nameplate_mw: 75, cir_mw: 100, class_rating: 0.5, performance_adjustment: 0.98}
    expect: {aucap_mw: 36.75, aucap_factor: 0.49}
  - name: The 2020 proposal rates a store on its ICAP
    rulebook: proposal-2020
    facts: {category: limited_duration, icap_mw: 50, class_rating: 0.8, eford: 0.1}
    expect: {aucap_mw: 36}
  - name: Under Schedule 9.1 a store needs its EFORd, or the adjustment made from it
    delivery_year: 2024/25
    facts: {category: limited_duration, effective_nameplate_mw: 75, class_rating: 0.5}
    missing: [eford, performance_adjustment]
  - name: EFORd is not applied twice
    delivery_year: 2024/25
    facts: {category: limited_duration, effective_nameplate_mw: 75, class_rating: 0.5, performance_adjustment: 0.9, eford: 0.1}
    expect: {aucap_mw: 33.75}
  - name: An unlimited component is asked for its ICAP
    delivery_year: 2024/25
    facts:
      category: combination
      mfo_mw: 100
      components:
        - {category: unlimited, eford: 0.05}
        - {category: limited_duration, effective_nameplate_mw: 25, class_rating: 0.8, eford: 0}
    missing: icap_mw
  - name: No plant is expected to produce more than its capability
    rule: cir_request
    facts: {components: [{technology: onshore_wind, capability_mw: 100}], meters: [{expected_mw: 100.1}]}
    refused: expected_mw is more than the 100 MW
  - name: A plant may be expected to reach its capability
    rule: cir_request
    facts: {components: [{technology: onshore_wind, capability_mw: 100}], meters: [{expected_mw: 100}]}
    expect: {most_mw: 100}
