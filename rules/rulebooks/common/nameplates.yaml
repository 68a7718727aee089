# Each rulebook supplies `determined` of nameplate_determination.
types:
  agreement_member:
    stated_share_mw: quantity -- The part of the Maximum Facility Output that the agreement gives it
    submitted_mw: quantity -- Its maximum power, as the provider submitted and PJM found valid
    peak_mw: quantity -- Its highest hourly output on record in the period
    missing_hours: count = 0 -- The hours of the period that are not on record
    estimated_peak_mw: quantity -- For a resource whose record is short

constants:
  nameplate_lookback_years:
    value: 3
    cite: Manual 21B §7.1

rules:
  nameplate_period:
    title: The period whose highest hourly output can set a nameplate
    cite: Manual 21B §7.1
    inputs:
      determined_on: date
    steps:
      first_day: add_years(determined_on, -nameplate_lookback_years)
    outputs: [first_day, timezone: market_timezone]
    explain: Output counts from {first_day} until {determined_on}

  nameplate_determination:
    title: The Maximum Facility Output, or what stands for it, of the resources of one agreement
    inputs:
      has_agreement: boolean = true
      agreement_executed_on: date
      mfo_mw: quantity -- Of the whole agreement
      resources: list of agreement_member
    checks:
      - when: len(resources) == 0
        refuse: A determination needs at least one resource
      - when: sum(r.stated_share_mw for r in resources if given(r.stated_share_mw)) > mfo_mw
        refuse: The stated shares come to more than the Maximum Facility Output
    outputs: [nameplates_mw: determined.mw, basis: determined.basis]
    explain: The nameplate is {determined.mw} MW, from the {words(determined.basis)}
