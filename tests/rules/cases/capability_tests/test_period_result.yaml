rule: test_period_result
delivery_year: 2026/27
cases:
  - name: The best test counts
    facts: {components: [{claimed_mw: 100, in_period_mw: [90, 100]}]}
    expect: {status: passed, shortfall_mw: 0, charge_due: false}
  - name: A short test is charged
    facts: {components: [{claimed_mw: 100, in_period_mw: [90, 96.5]}]}
    expect: {status: failed, shortfall_mw: 3.5, charge_due: true}
  - name: No test is a full shortfall
    facts: {components: [{claimed_mw: 100}]}
    expect: {status: not_submitted, shortfall_mw: 100, charge_due: true}
  - name: An exemption lifts it
    facts: {components: [{claimed_mw: 100}], exempt: true}
    expect: {status: exempt, shortfall_mw: 0, charge_due: false}
  - name: A late test remedies it
    facts: {components: [{claimed_mw: 100, in_period_mw: [60], remedy_mw: [100]}]}
    expect: {status: remedied, shortfall_mw: 0, charge_due: null}
  - name: A late test may remedy a part
    facts: {components: [{claimed_mw: 100, remedy_mw: [95]}]}
    expect: {status: failed, shortfall_mw: 5}
  - name: One component's surplus covers no other
    facts: {components: [{claimed_mw: 100, in_period_mw: [120]}, {claimed_mw: 20, in_period_mw: [15]}]}
    expect: {shortfall_mw: 5}
  - name: A lone unit claims its ICAP
    facts: {icap_mw: 90, component_mw: 100, tested_components_mw: 100}
    expect: {claimed_mw: 90}
    rule: test_claim
  - name: A hybrid's store claims its own nameplate
    facts: {icap_mw: 95, component_count: 2, component_mw: 50, tested_components_mw: 50}
    expect: {claimed_mw: 50}
    rule: test_claim
  - name: Two units share a lower ICAP
    facts: {icap_mw: 135, component_count: 2, component_mw: 50, tested_components_mw: 150}
    expect: {claimed_mw: 45}
    rule: test_claim
