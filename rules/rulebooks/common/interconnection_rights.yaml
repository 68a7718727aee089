# Each rulebook supplies `hours` of cir_summers and `most_mw` of cir_request.
types:
  metered_summer:
    year: integer from 1900 to 2200
    hours_mw: list of number -- Net output in each of the summer's counted hours that is on record
    missing_hours: count = 0

  output_meter:
    component: count = null -- The position of the component; without it, the whole resource
    expected_mw: quantity -- The output that the applicant's own study expects, by this book's measure
    summers: list of metered_summer = []

constants:
  cir_summer:
    value: {first_month: 6, months: 3}
    cite: Manual 21B §5.2
  cir_summer_count:
    value: 3
    cite: Manual 21B §5.2

rules:
  cir_summers:
    title: The summers and hours from which CIRs are judged
    cite: Manual 21B §5.2
    inputs:
      assessment_year: integer from 1900 to 2200
    steps:
      summers: >-
        [{year: y, first_day: date(y, cir_summer.first_month, 1),
          last_day: add_days(add_months(date(y, cir_summer.first_month, 1), cir_summer.months), -1)}
         for y in through(assessment_year - cir_summer_count + 1, assessment_year)]
    outputs:
      - summers
      - first_hour_beginning: hours.first
      - last_hour_beginning: hours.last
      - timezone: market_timezone
    explain: >-
      The summers of {summers[0].year} to {assessment_year} count, in the hours beginning
      {hours.first} to {hours.last}

  cir_request:
    title: The most CIRs that a resource may request
    cite: Manual 21B §5.1
    inputs:
      includes: resource
      requested_mw: quantity = null -- The whole level sought, with the rights already held
      meters: list of output_meter = [] -- One for a variable resource, or for each variable component
    steps:
      within_limit:
        first:
          - when: requested_mw == null
            then: null
          - then: requested_mw <= most_mw
    outputs: [most_mw, within_limit]
    explain:
      first:
        - when: within_limit == false
          then: "{requested_mw} MW is more than the {most_mw} MW of CIRs that it may request"
        - then: "It may request up to {most_mw} MW of CIRs"

  cir_request_parts:
    title: What each component brings to a request for CIRs
    cite: Manual 21B §5.1
    inputs:
      includes: resource
      meters: list of output_meter = []
    checks:
      - when: whole.category == "demand"
        refuse: A Demand Resource holds no CIRs
      - when: sum(m.expected_mw for m in meters if given(m.expected_mw)) > variable_mw
        refuse: expected_mw is more than the {variable_mw} MW that its variable components can produce
    steps:
      whole: resource_category(facts)
      positions: indexes(components)
      variable_at: '[at for at in positions if whole.categories[at] == "variable"]'
      variable_mw: sum(components[at].capability_mw for at in variable_at)
      firm: >-
        [component_nameplate(components[at], category=whole.categories[at],
                             duration_hours=whole.duration_hours)
         for at in positions if at not in variable_at]
      metered:
        first:
          - when: whole.category == "variable" and len(meters) == 1 and meters[0].component == null
            then: meters
          - when: >-
              len(meters) == len(variable_at)
              and all(any(m.component == at for m in meters) for at in variable_at)
            then: meters
          - then: missing("meters, with the expected or recorded output of each variable component")
    outputs:
      - category: whole.category
      - meters: metered
      - limited_mw: sum(p.effective_nameplate_mw for p in firm if p.category == "limited_duration")
      - unlimited_mw: sum(p.effective_nameplate_mw for p in firm if p.category != "limited_duration")
    explain: Of its {len(components)} components, {len(variable_at)} are judged by their output
