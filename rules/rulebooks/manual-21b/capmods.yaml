types:
  capmod_cause: one of new_unit, entering_market, uprate, duration_change, reduction
  capmod_evidence:
    cause: capmod_cause
    effective_on: date
    before_mw: number -- The sum of the earlier CAPMODs
    change_mw: number
    untested_mw: quantity = 0 -- The nameplate of components that take no test
    same_energy: boolean = false -- A store that changes class keeps its MWh
    components:
      - tests:
          - kind: test_kind
            tested_on: date
            verifies: boolean = false
            corrected_mw: quantity -- At summer conditions

constants:
  capmod_test_days:
    value: 30
    cite: Manual 21B §10.2(1)
  capmod_lookback_months:
    value: 12
    cite: Manual 21B §10.2(6)

rules:
  capmod_proof:
    title: Whether tests have proved a CAPMOD
    cite: Manual 21B §10.1 and §10.2
    inputs:
      includes: capmod_evidence
      as_of: date
    steps:
      icap_mw: before_mw + change_mw
      summer: test_period(season="summer", year=delivery_year_of(effective_on))
      in_summer: effective_on <= summer.last_day
      test_by: add_days(effective_on, capmod_test_days)
      due_on:
        first:
          - when: cause == "new_unit"
            then: add_days(effective_on, -1)
            cite: Manual 21B §10.1(1) and (3)
          - when: in_summer
            then: max(test_by, summer.last_day)
            cite: Manual 21B §10.2(8)
          - then: test_by
      counted:
        first:
          - when: cause == "new_unit"
            then: >-
              [[t for t in c.tests if t.kind == "acceptance" and t.tested_on <= min(due_on, as_of)]
               for c in components]
          - assume: The days allowed for a CAPMOD test lie on either side of the effective date.
            then: >-
              [[t for t in c.tests if t.tested_on <= as_of and (
                  abs(days_between(effective_on, t.tested_on)) <= capmod_test_days
                  or (t.verifies and add_months(effective_on, -capmod_lookback_months)
                                     <= t.tested_on <= due_on))]
               for c in components]
      shown_mw: untested_mw + sum(max([t.corrected_mw for t in tests] + [0]) for tests in counted)
      # An older test that falls short was run before the change, and says nothing of it.
      attempted: all(any(t.tested_on >= effective_on for t in tests) for tests in counted)
      status:
        first:
          - when: change_mw <= 0 or len(components) == 0
            then: "not_required"
          - when: cause == "duration_change" and same_energy
            then: "not_required"
            cite: Manual 21B §10.2(5)
          - when: shown_mw >= icap_mw
            then: "proved"
          - when: attempted
            then: "failed"
          - when: as_of > due_on
            then: "overdue"
          - then: "awaited"
      cut_to_mw:
        first:
          - when: status == "failed"
            then: shown_mw
            cite: Manual 21B §10.2(7)
          - when: status == "overdue"
            then: max(before_mw, shown_mw)
            assume: An increase that was never tested is taken back, as far as no test supports it.
          - then: null
    outputs:
      - status
      - due_on: null if status == "not_required" else due_on
      - shown_mw
      - cut_to_mw
      - shortfall_mw: icap_mw - cut_to_mw if given(cut_to_mw) else 0
    explain:
      first:
        - when: status == "not_required"
          then: "It needs no test"
        - when: status == "proved"
          then: "Tests show {shown_mw} MW, which proves an ICAP of {icap_mw} MW"
        - when: status == "awaited"
          then: "A test must show {icap_mw} MW by {due_on}"
        - when: status == "overdue"
          then: "No test was run by {due_on}, so ICAP must come down to {cut_to_mw} MW"
        - then: "Tests show only {shown_mw} MW, so ICAP must come down by {icap_mw - shown_mw} MW,
            and a derating of as much must be filed from {effective_on} until it does"

  capmod:
    title: Whether a CAPMOD may enter the ledger
    cite: Manual 21B §6 and §10.2
    inputs:
      includes: capmod_evidence
      submitted_on: date
      cap_mw: quantity -- The ICAP that its rights and equipment allow on the day
      rated_capability_mw: quantity = null -- From its rated summer conditions
      later_faults: list of date = [] -- Days on which it would put a later CAPMOD out of bounds
      released: boolean = false -- The builder has handed it over, and it has an emissions permit
      restored_by: date = null -- When the owner means to restore a reduced capability
    checks:
      - when: change_mw == 0
        refuse: change_mw must not be zero
      - when: cause != "duration_change" and (cause == "reduction") != (change_mw < 0)
        refuse: change_mw is negative for a reduction, and positive for an increase
    steps:
      icap_mw: before_mw + change_mw
      proof: capmod_proof(facts, as_of=submitted_on)
      unproved: proof.status not in ["proved", "not_required"]
      faults:
        reasons:
          - when: icap_mw < 0
            then: "ICAP would fall below zero, to {icap_mw} MW"
          - when: change_mw > 0 and icap_mw > cap_mw
            then: "ICAP would be {icap_mw} MW, above the {cap_mw} MW that its rights and equipment
              allow"
          - when: change_mw > 0 and given(rated_capability_mw) and icap_mw > rated_capability_mw
            then: "ICAP would be {icap_mw} MW, above its rated capability of {rated_capability_mw} MW"
            cite: Manual 21B §10.2(3)
          - when: len(later_faults) > 0
            then: "With its later CAPMODs, ICAP would be below zero or above its cap on {later_faults}"
          - when: cause == "new_unit" and not released
            then: "A new unit must first be handed over by its builder and hold an emissions permit"
            cite: Manual 21B §10.1(1)
          - when: cause == "new_unit" and unproved
            then: "An acceptance test before {effective_on} must show {icap_mw} MW; tests show
              {proof.shown_mw} MW"
            cite: Manual 21B §10.1(1) and (3)
          - when: >-
              cause == "entering_market" and unproved
              and (proof.status != "awaited"
                   or effective_on > test_period(season="summer", year=delivery_year).last_day)
            then: "A test that shows {icap_mw} MW must accompany it; tests show {proof.shown_mw} MW"
            cite: Manual 21B §10.2(2) and (8)
          - when: >-
              change_mw < 0 and given(restored_by)
              and restored_by <= (delivery_year_of(effective_on) + 1).last_day
            then: "A capability that comes back before the next delivery year is over is
              derated, and not reduced"
            cite: Manual 21B §11.1(4)
      accepted: len(faults) == 0
    outputs:
      - accepted
      - reasons: faults
      - icap_mw: icap_mw if accepted else before_mw
      - test_due_on: proof.due_on if accepted and unproved else null
    explain:
      first:
        - when: not accepted
          then: "Refused. {join(faults, '. ')}"
        - when: unproved
          then: "ICAP is {icap_mw} MW from {effective_on}, which a test must prove by {proof.due_on}"
        - then: "ICAP is {icap_mw} MW from {effective_on}"
