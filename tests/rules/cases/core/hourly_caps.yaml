rule: hourly_caps
delivery_year: 2026/27
facts: {effective_nameplate_mw: 100, cir_mw: 13}
cases:
  - name: Wind has a summer cap, a winter cap and a light-load cap
    facts: {category: variable, transitional_mw: 20, winter_deliverability_mw: 71, light_load_deliverability_mw: 60}
    expect:
      caps:
        - {months: [5, 6, 7, 8, 9, 10], cap_mw: 20}
        - months: [1, 2, 3, 4, 11, 12]
          hours: [0, 1, 2, 3, 4, 5, 6, 7, 8, 18, 19, 20, 21, 22, 23]
          cap_mw: 71
        - {months: [1, 2, 3, 4, 11, 12], hours: [9, 10, 11, 12, 13, 14, 15, 16, 17], cap_mw: 60}
  - name: With no deliverability given, winter output counts up to the nameplate
    facts: {category: variable}
    expect: {caps: [{cap_mw: 13}, {cap_mw: 100}, {cap_mw: 100}]}
  - name: With only winter deliverability given, it holds in the light-load hours too
    facts: {category: variable, winter_deliverability_mw: 71}
    expect: {caps: [{cap_mw: 13}, {cap_mw: 71}, {cap_mw: 71}]}
  - name: An unlimited resource is held to its rights all year
    delivery_year: 2025/26
    facts: {category: unlimited, winter_deliverability_mw: 71}
    expect: {caps: [{cap_mw: 13}]}
  - name: A battery has no hourly cap
    facts: {category: limited_duration}
    expect: {caps: [{cap_mw: null}]}
  - name: Schedule 9.1 caps nothing
    delivery_year: 2024/25
    facts: {category: variable}
    expect: {caps: [{cap_mw: null}]}
  - name: The proposal holds a battery to its CIRs
    rulebook: proposal-2020
    facts: {category: limited_duration}
    expect: {caps: [{cap_mw: 13}]}
  - name: And leaves wind unaltered
    rulebook: proposal-2020
    facts: {category: variable}
    expect: {caps: [{cap_mw: null}]}
