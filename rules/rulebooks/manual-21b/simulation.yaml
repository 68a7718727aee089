constants:
  summer_cap_months:
    value: [5, 6, 7, 8, 9, 10]
    cite: Manual 21B §4.2
  light_load_hours:
    value: [9, 10, 11, 12, 13, 14, 15, 16, 17]
    cite: Manual 21B §4.2

rules:
  study_method:
    cite: Manual 21B §4.1
    steps:
      method: "marginal"
      dispatch_order:
        value: "marginal"
        assume: Demand response is called first, then storage from the longest class to the shortest.
      storage_held_to_cirs:
        value: false
        assume: A store's nameplate is already within its rights, so dispatch adds no cap.
      energy_resources_in_net_load:
        value: false
        assume: Only resources that offer capacity are modelled.
      peak_hours: null
      history_years: null

  hourly_caps:
    cite: Manual 21B §4.2
    steps:
      rights_mw: max(cir_mw, transitional_mw)
      all_year_mw: rights_mw if category == "unlimited" else null
      winter_mw:
        first:
          - when: given(winter_deliverability_mw)
            then: winter_deliverability_mw
          - then: effective_nameplate_mw
            assume: Where no winter deliverability is given, winter output counts up to the nameplate.
      light_load_mw:
        first:
          - when: given(light_load_deliverability_mw)
            then: light_load_deliverability_mw
          - then: winter_mw
            assume: Where no light-load deliverability is given, the winter cap holds in those hours too.
      winter_months: '[month for month in through(1, 12) if month not in summer_cap_months]'
      other_hours: '[hour for hour in through(0, 23) if hour not in light_load_hours]'
      caps:
        first:
          - when: category == "variable"
            then: >-
              [{months: summer_cap_months, hours: through(0, 23), cap_mw: rights_mw},
               {months: winter_months, hours: other_hours, cap_mw: winter_mw},
               {months: winter_months, hours: light_load_hours, cap_mw: light_load_mw}]
          - then: flat_caps
    explain:
      first:
        - when: category == "variable"
          then: "Its output counts up to {rights_mw} MW from May to October, and otherwise up to
            {winter_mw} MW, or {light_load_mw} MW in the light-load hours"
        - then: flat_account
