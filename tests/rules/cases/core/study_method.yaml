rule: study_method
cases:
  - name: Demand response keeps its windows through 2026/27
    delivery_year: 2026/27
    expect:
      method: marginal
      dispatch_order: marginal
      peak_hours: null
      duration_classes: [4, 6, 8, 10]
      demand_response_windows:
        - {months: [5, 6, 7, 8, 9, 10], hours: [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]}
        - {months: [1, 2, 3, 4, 11, 12], hours: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]}
  - name: From 2027/28 it counts in all hours
    delivery_year: 2027/28
    expect:
      demand_response_windows:
        - months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
          hours: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
  - name: The marginal method starts in 2025/26
    delivery_year: 2025/26
    expect: {method: marginal}
  - name: The average method ends in 2024/25
    delivery_year: 2024/25
    expect:
      {method: average, dispatch_order: pro_rata, storage_held_to_cirs: false,
       energy_resources_in_net_load: false, peak_hours: 200, history_years: 10}
  - name: The proposal dispatches the longest class first, within its CIRs
    delivery_year: 2024/25
    rulebook: proposal-2020
    expect:
      {method: average, dispatch_order: longest_first, storage_held_to_cirs: true,
       energy_resources_in_net_load: true, duration_classes: [6, 10]}
