types:
  test_run:
    includes: cooled_unit
    season: test_season
    category: category -- Of the component alone; needed only where the technology does not settle it
    duration_hours: integer from 1 to 1000 -- The class of a limited duration resource
    plant_timezone: timezone
    start: local_time
    end: local_time
    observed: site_readings = {}
    rated: site_readings = {}

constants:
  test_hours:
    value: {nuclear: 2, steam: 2, combined_cycle: 2, reservoir_hydro: 1, combustion_turbine: 1,
            fuel_cell: 1, reciprocating_engine: 1}
    cite: Manual 21B §10
  test_tolerance_f:
    value: {intake_f: 5, wet_bulb_f: 10, dry_bulb_f: 20}
    cite: Manual 21B §10.3.1(5) and §10.3.2(5)
  storage_test_hours:
    value: {summer: {opens: 10:00, closes: 22:00}, winter: {opens: 05:00, closes: 21:00}}
    cite: Manual 21B §10.3.1(4) and §10.3.2(4)
  fallback_test_hours:
    value: {summer: {opens: 10:00, closes: 22:00}, winter: {opens: 06:00, closes: 21:00}}
    cite: Manual 21B §10.3.1(6) and §10.3.2(6)
  weather_bound_technologies:
    value: [steam, nuclear, combustion_turbine, combined_cycle]
    cite: Manual 21B §10.3.1(1) to (3)

readings:
  winter-other-units:
    cite: Manual 21B §10.3(3) and §10.3.2(7)
    text: >-
      The winter period ends on March 1, yet engines, fuel cells and hydro are told to finish by
      February 1.
    ours: February 1, as written.
    other: March 1.
  longer-test:
    cite: Manual 21B §10
    text: A test "shall be", and for storage "must equal", its stated length.
    ours: A longer run counts if a contiguous part of that length qualifies.
    other: Only the exact length counts.

rules:
  test_duty:
    title: Whether a component must be tested
    cite: Manual 21B §10
    inputs:
      category: category -- Of the component alone
      in_hybrid: boolean = false
    steps:
      tested:
        first:
          - when: category in ["variable", "demand"]
            then: false
          - when: in_hybrid
            then: true
            assume: Each component of a hybrid is tested as it would be alone.
          - then: true
    outputs: [tested]
    explain:
      first:
        - when: tested
          then: "It must be tested every summer and winter"
        - then: "A {category} resource is not tested"

  test_period:
    title: The days of a test period
    cite: Manual 21B §10.3(2) and (3)
    inputs:
      season: test_season
      year: delivery_year
      technology: technology = null -- Without it, the period that holds for most units
      category: category = null
    steps:
      first_day: date(year.start_year, 6 if season == "summer" else 12, 1)
      ends_on:
        first:
          - when: season == "summer"
            then: date(year.start_year, 9, 1)
          - when: category == "limited_duration"
            then: date(year.start_year + 1, 3, 1)
            cite: Manual 21B §10.3.2(4)
            assume: Limited duration tests follow their own clause, so they may run in February.
          - when: >-
              given(technology) and technology not in weather_bound_technologies
              and not other_reading("winter-other-units")
            then: date(year.start_year + 1, 2, 1)
            cite: Manual 21B §10.3.2(7)
          - then: date(year.start_year + 1, 3, 1)
      last_day: add_days(ends_on, -1)
      fallback_from:
        cite: Manual 21B §10.3.1(6) and §10.3.2(6)
        value: date(year.start_year, 7, 7) if season == "summer" else date(year.start_year + 1, 1, 1)
    outputs: [first_day, last_day, fallback_from]
    explain: The {season} test period runs from {first_day} to {last_day}

  test_window:
    title: When a capability test may be run
    cite: Manual 21B §10 and §10.3
    inputs:
      includes: test_run
      fuel: fuel
      runs_24h: boolean -- It can hold its full output for 24 hours
      period_waived: boolean = false
      conditions_waived: boolean = false -- The temperature limit, or a store's hours of the day
    checks:
      - when: finish <= begin
        refuse: A test must end after it starts
      - when: kind in ["variable", "demand"]
        refuse: A {kind} resource takes no capability test
    steps:
      kind:
        first:
          - when: given(category) and category != "combination"
            then: category
          - when: technology == "other" and not given(runs_24h)
            then: '"limited_duration" if given(duration_hours) else "unlimited"'
          - when: given(runs_24h)
            then: component_category(facts).category
          - then: component_category(technology=technology).category
      limited: kind == "limited_duration"
      begin: instant(start, plant_timezone)
      finish: instant(end, plant_timezone)
      run_hours: hours_between(begin, finish)
      required_hours:
        first:
          - when: limited
            then: duration_hours
          - when: technology in test_hours
            then: test_hours[technology]
          - then: 1
            assume: A technology that the manual does not name is tested for one hour.
      exact: run_hours > required_hours and other_reading("longer-test")
      # A run that is too short is placed as it is, so that its length is its only fault.
      part_hours: min(run_hours, required_hours)

      run_day: local_date(begin, plant_timezone)
      period: >-
        test_period(season=season, technology=technology, category=kind,
                    year=delivery_year_starting(run_day.year) if season == "summer"
                         else delivery_year_of(run_day))
      begin_in_period: max(begin, instant(period.first_day, clock(0, 0), plant_timezone))
      finish_in_period: min(finish, instant(add_days(period.last_day, 1), clock(0, 0), plant_timezone))
      in_period: >-
        hours_between(begin_in_period, finish_in_period) >= run_hours
        or (finish_in_period > begin_in_period
            and hours_between(begin_in_period, finish_in_period) >= part_hours)
      # A day to spare on each side, since the plant's date may not be the market's.
      days: >-
        [add_days(run_day, n)
         for n in through(-1, days_between(run_day, local_date(finish, plant_timezone)) + 1)]
      period_days: '[day for day in days if period.first_day <= day <= period.last_day]'

      storage_hours: storage_test_hours[season]
      in_storage_hours: >-
        any(hours_between(max(begin, instant(day, storage_hours.opens, market_timezone)),
                          min(finish, instant(day, storage_hours.closes, market_timezone)))
            >= part_hours
            for day in (period_days if in_period else days))

      fallback_hours: fallback_test_hours[season]
      in_fallback_hours:
        assume: Use of the fallback hours is taken as proof that the temperature limit was impractical.
        value: >-
          any(hours_between(max(begin, instant(day, fallback_hours.opens, plant_timezone)),
                            min(finish, instant(day, fallback_hours.closes, plant_timezone)))
              >= part_hours
              for day in period_days if day >= period.fallback_from)
      governing:
        cite: Manual 21B §10.3.1(5) and §10.3.2(5)
        value: site_conditions(facts).required[0]
      gap_f: abs(observed[governing] - rated[governing])
      within_tolerance: gap_f <= test_tolerance_f[governing]

      faults:
        reasons:
          - when: run_hours < required_hours
            then: "It runs {run_hours} h, and must run {required_hours} h"
          - when: exact
            then: "It runs {run_hours} h, and must run exactly {required_hours} h"
          - when: not in_period and not period_waived
            then: "It is outside the {season} test period, {period.first_day} to {period.last_day}"
          - when: limited and not in_storage_hours and not conditions_waived
            then: "It must run between {storage_hours.opens} and {storage_hours.closes} Eastern"
          - when: >-
              not limited and technology in weather_bound_technologies and not within_tolerance
              and not in_fallback_hours and not conditions_waived
            then: "The observed {governing} is {gap_f} F from the rated, where
              {test_tolerance_f[governing]} F is allowed, and it is not in the fallback hours
              ({fallback_hours.opens} to {fallback_hours.closes} at the plant, from
              {period.fallback_from})"
      valid: len(faults) == 0
    outputs: [valid, reasons: faults, in_period]
    verdict: [valid]
    explain:
      first:
        - when: valid
          then: "The test may count"
        - then: "The test cannot count. {join(faults, '. ')}"
