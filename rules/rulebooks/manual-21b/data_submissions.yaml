constants:
  data_deadline_day:
    value: {month: 8, day: 1}
    cite: Manual 21B §8
  first_marginal_data_deadline:
    value: {delivery_year: 2025/26, deadline: 2023-12-18}
    cite: Manual 21B §8
  hydro_summer_months:
    value: [6, 7, 8]
    assume: The summer months of the limit on Maximum Power are June to August.
  gads_due_day:
    value: 20
    cite: Manual 21B §8
  duration_items:
    cite: Manual 21B §8.1.3, §8.1.4
    value:
      - {name: duration_hours, label: Duration class, type: count, unit: hours}
  coupling_items:
    cite: Manual 21B §8.1.4
    value:
      - {name: grid_charging, label: It can and may charge from the grid, type: boolean, feeds: grid_charging}
      - {name: dc_coupled, label: Its components share inverters, type: boolean}

rules:
  backcast_source:
    cite: Manual 21B §9
    steps:
      supplier:
        first:
          - when: category in ["limited_duration", "demand"]
            then: null
          - when: category == "unlimited"
            then: "pjm"
          - when: own_backcast or technology in ["run_of_river_hydro", "reservoir_hydro"]
            then: "provider"
          - when: technology == "offshore_wind"
            then: "pjm_with_provider"
          - then: "pjm"

  component_data:
    cite: Manual 21B §8.1
    steps:
      site_data_required: unit_backcast or in_hybrid

  data_requirements:
    cite: Manual 21B §8.1
    steps:
      has_store: any(c.technology in ["battery", "pumped_storage"] for c in components)
      later_groups:
        every:
          - when: has_store or (is_hybrid and any(c.category == "limited_duration" for c in components))
            then: {items: duration_items, required: true}
          - when: is_hybrid
            then: {items: coupling_items, required: true}

  data_deadline:
    cite: Manual 21B §8
    steps:
      usual_deadline:
        first:
          - when: delivery_year == first_marginal_data_deadline.delivery_year and auction_name == "BRA"
            then: first_marginal_data_deadline.deadline
          - then: date(year_before, data_deadline_day.month, data_deadline_day.day)

  data_submission:
    cite: Manual 21B §8
    steps:
      reservoirs: '[c for c in components if len(c.maximum_power_mw) > 0]'
      monthly_mw: '[sum(c.maximum_power_mw[month - 1] for c in reservoirs) for month in through(1, 12)]'
      limit_reasons:
        cite: Manual 21B §8.1.5
        every:
          - when: len(reservoirs) > 0 and max(monthly_mw) > mfo_mw
            then: "Maximum Power exceeds the Maximum Facility Output of {mfo_mw} MW"
          - when: len(reservoirs) > 0 and any(monthly_mw[month - 1] > icap_mw for month in hydro_summer_months)
            then: "Summer Maximum Power exceeds the ICAP of {icap_mw} MW"
          - when: len(reservoirs) > 0 and max(monthly_mw) > max(cir_mw, transitional_mw)
            then: "Maximum Power exceeds the interconnection rights of {max(cir_mw, transitional_mw)} MW"

  data_validation:
    cite: Manual 21B §8

  data_standing:
    cite: Manual 21B §8, §8.2

  gads_filing:
    title: Whether a month's GADS data is due, and what follows if it is not filed
    cite: Manual 21B §8
    inputs:
      technologies: list of technology
      month: date -- Its first day
      filed_on: date = null
      as_of: date
    checks:
      - when: filed_on != null and filed_on < next_month
        refuse: A month's data cannot be filed before {next_month}
    steps:
      next_month: add_months(date(month.year, month.month, 1), 1)
      required:
        value: >-
          any(t not in ["solar", "onshore_wind", "offshore_wind", "demand_response"] for t in technologies)
        assume: A hybrid files for its store, and a Demand Resource, which is not generation, files nothing.
      due_on: date(next_month.year, next_month.month, gads_due_day) if required else null
      status:
        first:
          - when: not required
            then: "not_required"
          - when: filed_on != null and filed_on <= due_on
            then: "on_time"
          - when: filed_on != null
            then: "late"
            assume: Data that is filed late replaces the forced outage that was assumed.
          - when: as_of > due_on
            then: "missing"
          - then: "awaited"
    outputs: [status, due_on, assumed_forced_outage: status == "missing"]
    explain:
      first:
        - when: status == "not_required"
          then: "It need file no GADS data"
        - when: status == "missing"
          then: "The data was due by {due_on} and is missing, so the month counts as a forced outage"
        - then: "The data, due by {due_on}, is {words(status)}"
