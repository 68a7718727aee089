constants:
  dual_fuel_run:
    value: {days: 2, hours_a_day: 16}
    cite: Manual 21B §2.4

rules:
  attestation_deadline:
    title: Last day to attest to dual fuel for an auction
    cite: Manual 21B §2.4
    inputs: named_auction
    steps:
      deadline:
        first:
          - when: given(announced_deadline)
            then: announced_deadline
          - when: auction_name == "BRA" and auction_opens.month != 5
            then: missing("the attestation_deadline announced for a BRA that is not held in May")
          - then: date(auction_opens.year - 1, 8, 1)
      mark: '" (auction dates: {auction_source})" if given(auction_source) else ""'
    outputs: [deadline, mark]
    verdict: [deadline]
    explain: It is due by {deadline}{mark}

  dual_fuel_attestation:
    title: A dual-fuel attestation
    cite: Manual 21B §2.4
    inputs:
      includes: named_auction
      components: list of component
      submitted_on: date
      first_year: delivery_year
      last_year: delivery_year
      capable: boolean -- False attests that it does not, or no longer does, meet the requirements
      starts_on_alternate_fuel: boolean -- It starts and runs with no gas
      fuel_on_site: boolean
      winter_alternate_fuel_mw: quantity -- Winter output on the alternate fuel
      consecutive_days: count -- Days in a row on which it can hold that output
      hours_a_day: number from 0 to 24 -- Hours for which it can on each of them
      ready_on: date = null -- When a capability that it lacks today will be there
      has_schedule: boolean = false -- Steps and dates for a planned capability
      has_commitment: boolean = false -- Evidence that the company is committed to them
      changes_earlier: boolean = false -- An accepted attestation covers one of its years
      documented: boolean = false
    checks:
      - when: len(gas_units) == 0
        refuse: Only a gas-fired combined cycle or combustion turbine can be in a dual-fuel class
      - when: last_year < first_year
        refuse: last_year comes before first_year
    steps:
      gas_units: >-
        [c for c in components
         if c.technology in ["combined_cycle", "combustion_turbine"] and c.fuel == "natural_gas"]
      maximum_mw:
        value: sum(c.capability_mw for c in gas_units)
        assume: Its maximum capacity level is the capability of its gas-fired units.
      due: attestation_deadline(facts)
      planned: given(ready_on) and ready_on > submitted_on
      shortcomings:
        reasons:
          - when: submitted_on > due.deadline
            then: "It was made on {submitted_on}, after the deadline of {due.deadline}"
          - when: not starts_on_alternate_fuel
            then: "It cannot start and run on the alternate fuel alone"
          - when: not fuel_on_site
            then: "The alternate fuel is not on site"
          - when: winter_alternate_fuel_mw < maximum_mw
            then: "It reaches {winter_alternate_fuel_mw} MW on the alternate fuel, short of {maximum_mw} MW"
          - when: consecutive_days < dual_fuel_run.days or hours_a_day < dual_fuel_run.hours_a_day
            then: "It cannot run {dual_fuel_run.hours_a_day} hours on each of {dual_fuel_run.days} days in a row"
          - when: planned and ready_on > first_year.first_day
            then: "The capability comes on {ready_on}, after {first_year} starts"
          - when: planned and not has_schedule
            then: "A planned capability needs its steps and schedule"
          - when: planned and not has_commitment
            then: "A planned capability needs evidence of corporate commitment"
      claim_faults:
        first:
          - when: capable
            then: shortcomings
          - then: []
            assume: Saying that it is not capable is notice of a material change, and is never late.
      change_faults:
        reasons:
          - when: changes_earlier and not documented
            then: "A change to an attestation needs supporting documentation"
      reasons: claim_faults + change_faults
      accepted: len(reasons) == 0
    outputs:
      - accepted
      - reasons
      - deadline: due.deadline if capable else null
    explain:
      first:
        - when: accepted and capable
          then: "It is dual fuel from {first_year} to {last_year}{due.mark}"
        - when: accepted
          then: "It is not dual fuel from {first_year} to {last_year}"
        - then: "The attestation is turned down. {join(reasons, '. ')}"
