rules:
  study_method:
    cite: RAA Schedule 9.1 §C to §E, §H
    steps:
      method: "average"
      dispatch_order:
        value: "pro_rata"
        cite: RAA Schedule 9.1 §I
      storage_held_to_cirs: false
      energy_resources_in_net_load:
        value: false
        cite: RAA Schedule 9.1 §H
      peak_hours:
        value: 200
        cite: RAA Schedule 9.1 §F(2)(a)
      history_years:
        value: 10
        cite: RAA Schedule 9.1 §F(2)(a)

  hourly_caps:
    cite: RAA Schedule 9.1 §H
    steps:
      all_year_mw: null
