types:
  test_kind: one of verification, acceptance, capmod
  test_exception_kind: one of exemption, deviation, out_of_period
  test_setting:
    includes: test_run
    kind: test_kind = verification
    has_rated_conditions: boolean = true
    rated_refresh_by: date = null
    weather_source: text = null -- Of the observed conditions
    rated_weather_source: text = null
    exceptions: list of test_exception_kind = [] -- Those approved for the period
    ordered_days: list of date = [] -- The first and last day set for a simultaneous test
    partners_absent: list of text = [] -- Units that must run with it, and did not

constants:
  simultaneous_plant_limit:
    value: 10
    cite: Manual 21B §10.3(6)(a)
  simultaneous_least_days:
    value: 14
    cite: Manual 21B §10.3(6)(a)

rules:
  test_validity:
    title: Whether a test, planned or run, can count
    cite: Manual 21B §10
    inputs: test_setting
    steps:
      day: local_date(instant(start, plant_timezone), plant_timezone)
      verification: kind == "verification"
      deviation:
        cite: Manual 21B §10.3(5)
        value: '"deviation" in exceptions'
      late_allowed:
        cite: Manual 21B §10.3(7)
        value: '"out_of_period" in exceptions and day.month in test_season_months[season]'
      # Without rated conditions there is no temperature to compare, and that is a fault of its own.
      unrated: >-
        not has_rated_conditions
        and (technology in weather_bound_technologies or technology == "reservoir_hydro")
      as_verification: >-
        test_window(facts, period_waived=late_allowed,
                    conditions_waived=deviation or (unrated and category != "limited_duration"))
      at_any_time:
        cite: Manual 21B §10.1 and §10.2
        value: test_window(facts, period_waived=true, conditions_waived=true)
      company_faults:
        reasons:
          - when: len(partners_absent) > 0 and not deviation
            then: "It must be tested at the same time as {partners_absent}"
            cite: Manual 21B §10.3(6) and §10.3.1(4)(d)
          - when: >-
              len(ordered_days) > 0 and at_any_time.in_period and not deviation
              and not ordered_days[0] <= day <= ordered_days[-1]
            then: "Its simultaneous test is set for {ordered_days[0]} to {ordered_days[-1]}"
            cite: Manual 21B §10.3(6)(a)
      record_faults:
        reasons:
          - when: unrated
            then: "No rated {season} conditions are on record for it"
            cite: Manual 21B §6
          - when: given(rated_refresh_by) and day > rated_refresh_by
            then: "Its rated conditions had to be refreshed by {rated_refresh_by}"
            cite: Manual 21B §11.2(2)
          - when: given(rated_weather_source) and weather_source != rated_weather_source
            then: "Observed conditions must come from the source of the rated ones,
              {rated_weather_source}"
            cite: Manual 21B §11.2(4)
          - when: kind == "acceptance" and season != "summer"
            then: "An acceptance test is corrected to summer conditions"
            cite: Manual 21B §10.1(1)
      faults:
        first:
          - when: verification
            then: as_verification.reasons + company_faults + record_faults
          - then: at_any_time.reasons + record_faults
      valid: len(faults) == 0
      verifies:
        cite: Manual 21B §10.1(4) and §10.2(8)
        value: >-
          valid and at_any_time.in_period and len(company_faults) == 0
          and given(as_verification.valid) and as_verification.valid
    outputs: [valid, reasons: faults, in_period: at_any_time.in_period, verifies]
    verdict: [valid, verifies]
    explain:
      first:
        - when: verifies
          then: "It counts as the {season} verification test"
        - when: valid
          then: "It is a valid test, but not the verification test of a period"
        - then: "The test cannot count. {join(faults, '. ')}"

  test_claim:
    title: The MW that one component must show in a test
    cite: Manual 21B §10.3.3
    inputs:
      icap_mw: quantity
      component_count: integer from 1 = 1
      component_mw: quantity -- Its nameplate, standing alone
      tested_components_mw: quantity -- That of all the components that are tested
    steps:
      claimed_mw:
        first:
          - when: component_count == 1
            then: icap_mw
          - when: icap_mw >= tested_components_mw
            then: component_mw
            assume: Each component of a hybrid is tested as it would be alone.
          - then: icap_mw * component_mw / tested_components_mw
            assume: An ICAP below the sum of the tested components is shared among them in proportion.
    outputs: [claimed_mw]
    explain: It must show {claimed_mw} MW

  capability_test:
    title: The result of a capability test
    cite: Manual 21B §10.3.3 and §11
    inputs:
      includes: test_setting
      output: output_and_loads -- Means over the run
      curves: list of correction_curve = []
      claimed_mw: quantity
    steps:
      validity: test_validity(facts)
      net_mw: net_capability(output).net_mw
      unread: '[c.condition for c in curves if not given(observed[c.condition])]'
      off_curve: >-
        [c.condition for c in curves if c.condition not in unread
         and not min(p.at for p in c.points) <= observed[c.condition] <= max(p.at for p in c.points)]
      curve_faults:
        reasons:
          - when: len(unread) > 0
            then: "It must be corrected for {unread}, which was not observed"
            cite: Manual 21B §6
          - when: len(off_curve) > 0
            then: "The observed {off_curve} lies beyond the ends of its curve"
            assume: A curve is not extended beyond its last point.
      faults:
        first:
          - when: len(unread) > 0 and not given(validity.reasons)
            then: curve_faults
          - then: validity.reasons + curve_faults
      ordered_curves: >-
        [{condition: c.condition, at: sort(p.at for p in c.points),
          mw: [p.output_mw for p in sort_by(c.points, [p.at for p in c.points])]} for c in curves]
      correction_mw:
        cite: Manual 21B §11.3 and §11.4
        assume: Each curve adds its output at the rated condition, less that at the observed one.
        value: >-
          sum(interpolate(c.at, c.mw, rated[c.condition])
              - interpolate(c.at, c.mw, observed[c.condition]) for c in ordered_curves)
      valid: len(faults) == 0
      corrected_mw: max(net_mw + correction_mw, 0) if valid else null
      status:
        first:
          - when: not valid
            then: "refused"
          - when: corrected_mw >= claimed_mw
            then: "passed"
          - then: "failed"
      shortfall_mw: max(claimed_mw - corrected_mw, 0) if valid else null
    outputs:
      - status
      - reasons: faults
      - in_period: validity.in_period
      - verifies: valid and validity.verifies
      - net_mw
      - corrected_mw
      - shortfall_mw
    verdict: [status, verifies]
    explain:
      first:
        - when: status == "refused"
          then: "The test cannot count. {join(faults, '. ')}"
        - when: status == "passed"
          then: "Passed: {net_mw} MW net is {corrected_mw} MW at rated conditions, against
            {claimed_mw} MW claimed"
        - then: "Failed by {shortfall_mw} MW: {net_mw} MW net is {corrected_mw} MW at rated
            conditions, against {claimed_mw} MW claimed"

  test_exception:
    title: Whether an exception to the testing rules may be approved
    cite: Manual 21B §10.3(5) and (7)
    inputs:
      kind: test_exception_kind
      season: test_season
      requested_on: date
      technology: technology = null
      category: category = null
      reduction_from: date -- The first day of the outage or derating
      reduction_to: date -- Its last day
      reduction_cause: one of equipment, fuel, water, licence
    steps:
      period: test_period(facts, year=delivery_year)
      late_test: kind == "out_of_period"
      faults:
        reasons:
          - when: not late_test and requested_on > period.last_day
            then: "It had to be requested by {period.last_day}"
          - when: late_test and (reduction_from > period.first_day or reduction_to < period.last_day)
            then: "The outage or derating must cover the whole period, {period.first_day} to
              {period.last_day}"
      admissible: len(faults) == 0
      may_remedy: late_test and reduction_cause == "equipment"
    outputs: [admissible, reasons: faults, may_remedy]
    verdict: [admissible]
    explain:
      first:
        - when: not admissible
          then: "Refused. {join(faults, '. ')}"
        - when: late_test and not may_remedy
          then: "A test out of the period may be approved, but cannot remedy a lack of fuel or water
            or a limit of the licence"
        - then: "PJM may approve it"

  simultaneous_test_order:
    title: Whether units may be ordered to test together
    cite: Manual 21B §10.3(6)
    inputs:
      other_plants: count -- Those already ordered for this summer
      notified_on: date
      first_day: date
      last_day: date
      extends_order: boolean = false -- It only lengthens an order that dispatch could not fit in
    steps:
      period: test_period(season="summer", year=delivery_year)
      notice_by: date(delivery_year.start_year, 4, 15)
      faults:
        reasons:
          - when: other_plants >= simultaneous_plant_limit
            then: "At most {simultaneous_plant_limit} plants are chosen in a summer"
          - when: notified_on > notice_by and not extends_order
            then: "The owner had to be told by {notice_by}"
          - when: days_between(first_day, last_day) + 1 < simultaneous_least_days
            then: "The units must be given at least {simultaneous_least_days} days"
          - when: first_day < period.first_day or last_day > period.last_day
            then: "The days must lie from {period.first_day} to {period.last_day}"
      valid: len(faults) == 0
    outputs: [valid, reasons: faults]
    explain:
      first:
        - when: valid
          then: "The units must test together from {first_day} to {last_day}"
        - then: "Refused. {join(faults, '. ')}"

  test_period_result:
    title: What a resource showed in a test period
    cite: Manual 21B §10.3.3
    inputs:
      components:
        - claimed_mw: quantity
          in_period_mw: list of quantity = [] -- Its valid tests, corrected
          remedy_mw: list of quantity = [] -- Those out of the period that may remedy a shortfall
      exempt: boolean = false
    steps:
      short_mw:
        assume: The best valid test of a component counts, and one's surplus covers no other.
        value: sum(max(c.claimed_mw - max(c.in_period_mw + [0]), 0) for c in components)
      remedied_short_mw:
        cite: Manual 21B §10.3(7)
        value: >-
          sum(max(c.claimed_mw - max(c.in_period_mw + c.remedy_mw + [0]), 0) for c in components)
      status:
        first:
          - when: short_mw == 0
            then: "passed"
          - when: exempt
            then: "exempt"
          - when: remedied_short_mw == 0
            then: "remedied"
          - when: any(len(c.in_period_mw + c.remedy_mw) == 0 for c in components)
            then: "not_submitted"
          - then: "failed"
      shortfall_mw: 0 if status == "exempt" else remedied_short_mw
      charge_due:
        first:
          - when: status == "remedied"
            then: null
            assume: Whether the days before a remedy are charged is for Manual 18, which we lack.
          - then: shortfall_mw > 0
    outputs: [status, shortfall_mw, charge_due]
    explain:
      first:
        - when: status == "passed"
          then: "It showed its ICAP within the period"
        - when: status == "exempt"
          then: "It was exempted from testing"
        - when: status == "remedied"
          then: "A test out of the period remedied a shortfall of {short_mw} MW"
        - when: status == "not_submitted"
          then: "A valid test is lacking, so it is {shortfall_mw} MW short, and a failure charge is
            due under Manual 18"
        - then: "It is {shortfall_mw} MW short, and a failure charge is due under Manual 18"
