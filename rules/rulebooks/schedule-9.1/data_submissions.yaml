# The tariff leaves the items and the early deadlines to the draft of Manual 21A.
constants:
  site_data_required_from:
    value: 2022-03-01
    cite: Manual 21A draft §5.2.1
  early_data_deadlines:
    cite: Manual 21A draft §5.1
    value:
      - {delivery_year: 2023/24, deadline: 2021-02-15, hydro_deadline: 2021-03-01}
      - {delivery_year: 2024/25, deadline: 2021-08-15, hydro_deadline: 2021-08-15}
      - {delivery_year: 2025/26, deadline: 2022-02-15, hydro_deadline: 2022-02-15}
  data_deadline_day:
    value: {month: 8, day: 1}
    cite: Manual 21A draft §5.1
    amended:
      - {from: 2026/27, value: {month: 8, day: 15}, cite: RAA Schedule 9.1 §J}

rules:
  backcast_source:
    steps:
      supplier:
        first:
          - when: category not in ["variable", "combination"]
            then: null
          - when: technology in ["onshore_wind", "solar"] and not own_backcast
            then: "pjm"
          - then: "provider"

  component_data:
    steps:
      site_data_required:
        value: unit_backcast or as_of >= site_data_required_from
        assume: The dated duty of §5.2.1 prevails over the note in §5.2 that wind and solar have none.

  data_requirements:
    steps:
      later_groups: '[]'

  data_deadline:
    steps:
      early: >-
        [row for row in early_data_deadlines if row.delivery_year == delivery_year and auction_name == "BRA"]
      usual_deadline:
        first:
          - when: len(early) == 0
            then: date(year_before, data_deadline_day.month, data_deadline_day.day)
          - when: any(t in ["reservoir_hydro", "pumped_storage"] for t in technologies)
            then: early[0].hydro_deadline
          - then: early[0].deadline

  data_submission:
    steps:
      limit_reasons: '[]'
