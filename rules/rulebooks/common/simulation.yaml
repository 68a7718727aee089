# What a loss-of-load study takes from the rules. Hours are hours beginning, Eastern.
constants:
  demand_response_windows:
    value:
      - months: [5, 6, 7, 8, 9, 10]
        hours: [10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]
      - months: [1, 2, 3, 4, 11, 12]
        hours: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20]
    cite: Third parties' accounts of PJM Manuals 20 and 20A
    secondary: true
    amended:
      - from: 2027/28
        value:
          - months: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]
            hours: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23]
        cite: Accounts of PJM's change to Demand Resource availability for 2027/28
        secondary: true

rules:
  study_method:
    title: How a study rates the classes
    outputs:
      - method
      - demand_response_windows
      - dispatch_order
      - storage_held_to_cirs
      - energy_resources_in_net_load
      - peak_hours
      - history_years
      - duration_classes
    explain: Classes are rated by {method} ELCC, with {words(dispatch_order)} dispatch

  hourly_caps:
    title: Caps on a resource's hourly output in a study
    inputs:
      category: category
      effective_nameplate_mw: quantity
      cir_mw: quantity -- Capacity Interconnection Rights
      transitional_mw: quantity = 0 -- Transitional system capability
      winter_deliverability_mw: quantity
      light_load_deliverability_mw: quantity
    steps:
      flat_caps: '[{months: through(1, 12), hours: through(0, 23), cap_mw: all_year_mw}]'
      caps: flat_caps
      flat_account:
        first:
          - when: all_year_mw == null
            then: "Its hourly output is not capped"
          - then: "Its output counts up to {all_year_mw} MW in every hour"
    outputs: [caps]
    explain: "{flat_account}"
