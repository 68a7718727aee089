rules:
  study_method:
    cite: 2020 proposal, Design Component 3; 2020 proposal, Design Component 5
    steps:
      dispatch_order:
        value: "longest_first"
        cite: 2020 proposal, Design Component 6
      storage_held_to_cirs:
        value: true
        cite: 2020 proposal, Design Component 6
      energy_resources_in_net_load:
        value: true
        cite: 2020 proposal, Design Component 4

  hourly_caps:
    cite: 2020 proposal, Design Component 6
    steps:
      all_year_mw: cir_mw if category in ["limited_duration", "combination"] else null
