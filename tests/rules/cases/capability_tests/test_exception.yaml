rule: test_exception
delivery_year: 2026/27
facts: {season: summer}
cases:
  - name: A request on the period's last day is in time
    facts: {kind: exemption, requested_on: 2026-08-31}
    expect: {admissible: true, may_remedy: false}
  - name: The next day is too late
    facts: {kind: deviation, requested_on: 2026-09-01}
    expect: {admissible: false}
  - name: An engine's winter request is due in January
    facts: {kind: exemption, season: winter, technology: reciprocating_engine, requested_on: 2027-02-01}
    expect: {admissible: false}
    contested: [winter-other-units]
  - name: An outage over the whole period allows a late test
    facts:
      {kind: out_of_period, requested_on: 2026-09-20, reduction_from: 2026-06-01,
       reduction_to: 2026-08-31, reduction_cause: equipment}
    expect: {admissible: true, may_remedy: true}
  - name: A lack of fuel cannot be remedied
    facts:
      {kind: out_of_period, requested_on: 2026-09-20, reduction_from: 2026-06-01,
       reduction_to: 2026-08-31, reduction_cause: fuel}
    expect: {admissible: true, may_remedy: false}
  - name: An outage from the second day does not
    facts:
      {kind: out_of_period, requested_on: 2026-09-20, reduction_from: 2026-06-02,
       reduction_to: 2026-08-31, reduction_cause: equipment}
    expect: {admissible: false}
  - name: Nor does one that ends a day early
    facts:
      {kind: out_of_period, requested_on: 2026-09-20, reduction_from: 2026-06-01,
       reduction_to: 2026-08-30, reduction_cause: equipment}
    expect: {admissible: false}
