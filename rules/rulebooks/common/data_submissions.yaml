# Each rulebook supplies `usual_deadline` and `limit_reasons`.
types:
  submitted_component:
    power_mw: quantity = null
    hours_at_maximum: quantity = null
    energy_mwh: quantity = null
    black_start_mw: quantity = null
    other_firm_mw: quantity = null
    reserved_mwh: quantity = null
    maximum_power_mw: list of quantity = [] -- A reservoir's, for each month from January

constants:
  data_answer_day:
    value: {month: 9, day: 1}
    cite: Manual 21B §8; RAA Schedule 9.1 §J
  inventory_tolerance:
    value: 0.01
    assume: A storage inventory may differ from power times hours by 1%, for rounding.

rules:
  data_deadline:
    title: When data is due for an auction
    cite: RAA Schedule 9.1 §J
    inputs:
      auction_opens: date
      auction_name: text = BRA
      auction_source: text = null -- The mark of the auction's date
      announced_deadline: date = null
      technologies: list of technology = []
    steps:
      deadline:
        first:
          - when: announced_deadline != null
            then: announced_deadline
          - then: usual_deadline
      year_before: auction_opens.year - 1
    outputs: [deadline]
    explain: "Data is due by {deadline} for the {auction_name} that opens on {auction_opens}
      ({auction_source if auction_source != null else 'unmarked'})"

  history_end:
    title: The day through which a submitted history must run
    cite: Manual 21B §8.2; Manual 21A draft §5.2
    inputs:
      as_of: date
    outputs: [through_on: (delivery_year_of(as_of) - 1).last_day]

  data_submission:
    title: Whether a data submission is complete and within its limits
    cite: RAA Schedule 9.1 §J
    inputs:
      submitted_on: date
      deadline: date
      valid_through: delivery_year -- The last year for which the provider expects it to hold
      required: list of text = [] -- The keys of the items that data_requirements asks for
      provided: list of text = []
      has_series: boolean = false
      series_through: date = null
      components: list of submitted_component = []
      stated_duration_hours: count = null
      duration_hours: count = null -- Of the class that it is in
      mfo_mw: quantity
      icap_mw: quantity
      cir_mw: quantity
      transitional_mw: quantity = 0
    checks:
      - when: valid_through < delivery_year
        refuse: valid_through must not come before {delivery_year}
    steps:
      absent: '[key for key in required if key not in provided]'
      history_due: history_end(as_of=submitted_on).through_on
      stores: >-
        [c for c in components if c.power_mw != null and c.hours_at_maximum != null and c.energy_mwh != null]
      item_reasons:
        every:
          - when: len(absent) > 0
            then: "These required items are missing: {join(absent, ', ')}"
          - when: has_series and (series_through == null or series_through < history_due)
            then: "Each history must run through {history_due} (series_through)"
          - when: >-
              any(abs(c.power_mw * c.hours_at_maximum - c.energy_mwh) > inventory_tolerance * c.energy_mwh
                  for c in stores)
            then: "The storage inventory is not the maximum output times its hours"
          - when: any(c.reserved_mwh != null and c.reserved_mwh > c.energy_mwh for c in stores)
            then: "More energy is held for commitments than is stored"
          - when: any(c.reserved_mwh == 0 and max(c.black_start_mw, c.other_firm_mw, 0) > 0 for c in components)
            then: "A firm commitment needs the energy that is held for it (reserved_mwh)"
          - when: stated_duration_hours != null and stated_duration_hours != duration_hours
            then: "It is in the {duration_hours}-hour class, which only an election changes"
      reasons: item_reasons + limit_reasons
      late:
        value: submitted_on > deadline
        assume: The text sets no penalty for late data, so it is marked late and PJM may still validate it.
      same_year_answer: date(submitted_on.year, data_answer_day.month, data_answer_day.day)
      answer_by: same_year_answer if submitted_on < same_year_answer else add_years(same_year_answer, 1)
    outputs: [accepted: len(reasons) == 0, reasons, late, answer_by]
    explain:
      first:
        - when: len(reasons) > 0
          then: "Refused. {join(reasons, '. ')}"
        - when: late
          then: "Received after the deadline of {deadline}; PJM answers by {answer_by}"
        - then: "Received by the deadline of {deadline}; PJM answers by {answer_by}"

  data_validation:
    title: What PJM's answer to a data submission validates, and for how long
    cite: RAA Schedule 9.1 §J
    inputs:
      item_count: count
      invalid_count: count = 0
      has_reason: boolean = false
      requested_through: delivery_year
      supported_through: delivery_year = null -- The last year that PJM finds the data to support
      answered_on: date
      answer_by: date
    checks:
      - when: invalid_count > 0 and not has_reason
        refuse: A finding that data is invalid needs its reason in writing
      - when: supported_through != null and not delivery_year <= supported_through <= requested_through
        refuse: valid_through must be from {delivery_year} to the {requested_through} that was requested
    steps:
      status:
        first:
          - when: invalid_count == 0
            then: "validated"
          - when: invalid_count < item_count
            then: "partly_validated"
          - then: "invalid"
      valid_through: delivery_year if supported_through == null else supported_through
    outputs: [status, valid_through, late: answered_on > answer_by]
    explain: "The data is {words(status)}, through {valid_through}"

  data_standing:
    title: What a resource is accredited on, and whether it must submit again
    cite: Manual 21A draft §5.2
    inputs:
      as_of: date
      must_submit: boolean
      planned: boolean = false
      has_validated: boolean = false -- Some validated item holds for the year
      latest: >-
        one of pending, validated, partly_validated, invalid = null -- Its last submission that covers the year
      series_through: date = null -- Of that submission's histories, if it has any
      data_changed: boolean = false
      template_changed: boolean = false -- An item is now required that the submission lacks
    steps:
      history_due: history_end(as_of=as_of).through_on
      reasons:
        every:
          - when: latest == null
            then: "No submission covers {delivery_year}"
          - when: latest in ["partly_validated", "invalid"]
            then: "PJM did not find all of the data valid"
          - when: series_through != null and series_through < history_due
            then: "Its histories must be extended through {history_due}"
          - when: data_changed
            then: "The resource has changed since the data was submitted"
          - when: template_changed
            then: "More items are now required"
      owed: must_submit and len(reasons) > 0
      basis:
        first:
          - when: has_validated
            then: "validated_data"
          - when: planned
            then: "apparent_class"
            cite: Manual 21B §8
          - then: "registry"
            assume: The registry is entered by a planner, so it counts as validated information.
    outputs: [basis, owed, reasons: 'reasons if owed else []']
    explain:
      first:
        - when: owed
          then: "It is accredited on its {words(basis)}, and owes a submission. {join(reasons, '. ')}"
        - then: "It is accredited on its {words(basis)}, and owes no submission"

  gads_filing:
    title: Whether a month's GADS data is due, and what follows if it is not filed
    cite: RAA Schedule 9.1 §J
    outside: GADS reporting for these years is in manuals that we do not have
