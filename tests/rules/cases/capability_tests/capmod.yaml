rule: capmod
delivery_year: 2026/27
facts:
  {cause: uprate, effective_on: 2026-10-01, submitted_on: 2026-10-01, before_mw: 100, change_mw: 10,
   cap_mw: 110, components: [{tests: []}]}
cases:
  - name: ICAP may reach its cap
    facts: {cap_mw: 110}
    expect: {accepted: true, icap_mw: 110, test_due_on: 2026-10-31}
  - name: It may not pass it
    facts: {cap_mw: 109.9}
    expect: {accepted: false, icap_mw: 100, test_due_on: null}
  - name: It may reach its rated capability
    facts: {rated_capability_mw: 110}
    expect: {accepted: true}
  - name: It may not pass that either
    facts: {rated_capability_mw: 109.9}
    expect: {accepted: false}
  - name: It may fall to zero
    facts: {cause: reduction, change_mw: -100}
    expect: {accepted: true, icap_mw: 0}
  - name: It may not fall further
    facts: {cause: reduction, change_mw: -100.1}
    expect: {accepted: false}
  - name: A reduction is taken even while ICAP is above its cap
    facts: {cause: reduction, change_mw: -10, cap_mw: 50}
    expect: {accepted: true}
  - name: It may not break a later entry
    facts: {later_faults: [2027-06-01]}
    expect: {accepted: false}
  - name: A capability restored within the next year is not reduced
    facts: {cause: reduction, change_mw: -10, restored_by: 2028-05-31}
    expect: {accepted: false}
  - name: One restored later is
    facts: {cause: reduction, change_mw: -10, restored_by: 2028-06-01}
    expect: {accepted: true}
  - name: A new unit follows its acceptance test
    facts:
      {cause: new_unit, before_mw: 0, change_mw: 110, released: true,
       components: [{tests: [{kind: acceptance, tested_on: 2026-09-30, corrected_mw: 110}]}]}
    expect: {accepted: true, test_due_on: null}
  - name: A test on the effective date is too late
    facts:
      {cause: new_unit, before_mw: 0, change_mw: 110, released: true,
       components: [{tests: [{kind: acceptance, tested_on: 2026-10-01, corrected_mw: 110}]}]}
    expect: {accepted: false}
  - name: A new unit must have been released
    facts:
      {cause: new_unit, before_mw: 0, change_mw: 110, components: [{tests: [{kind: acceptance,
       tested_on: 2026-09-30, corrected_mw: 110}]}]}
    expect: {accepted: false}
    explains: emissions permit
  - name: A returning unit brings a test
    facts:
      {cause: entering_market, before_mw: 0, change_mw: 110, components: [{tests: [{kind: capmod,
       tested_on: 2026-09-25, corrected_mw: 110}]}]}
    expect: {accepted: true}
  - name: Without one it is refused
    facts: {cause: entering_market, before_mw: 0, change_mw: 110}
    expect: {accepted: false}
  - name: In summer its verification test may follow
    facts:
      {cause: entering_market, before_mw: 0, change_mw: 110, effective_on: 2026-08-31,
       submitted_on: 2026-08-31}
    expect: {accepted: true, test_due_on: 2026-09-30}
  - name: A change of nothing
    facts: {change_mw: 0}
    refused: must not be zero
  - name: A reduction that adds
    facts: {cause: reduction}
    refused: negative for a reduction
