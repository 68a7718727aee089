rule: capmod_proof
delivery_year: 2026/27
facts:
  {cause: uprate, effective_on: 2026-10-01, before_mw: 100, change_mw: 10, as_of: 2026-12-01,
   components: [{tests: []}]}
cases:
  - name: The test is awaited for 30 days
    facts: {as_of: 2026-10-31}
    expect: {status: awaited, due_on: 2026-10-31, cut_to_mw: null}
  - name: Then the increase is taken back
    facts: {as_of: 2026-11-01}
    expect: {status: overdue, cut_to_mw: 100, shortfall_mw: 10}
  - name: A test on the 30th day proves it
    facts: {components: [{tests: [{kind: capmod, tested_on: 2026-10-31, corrected_mw: 110}]}]}
    expect: {status: proved}
  - name: One on the 31st does not
    facts: {components: [{tests: [{kind: capmod, tested_on: 2026-11-01, corrected_mw: 110}]}]}
    expect: {status: overdue}
  - name: A short test brings ICAP down to it
    facts: {components: [{tests: [{kind: capmod, tested_on: 2026-10-05, corrected_mw: 106}]}]}
    expect: {status: failed, cut_to_mw: 106, shortfall_mw: 4}
  - name: A verification test of twelve months before proves it
    facts:
      {effective_on: 2027-07-20, as_of: 2027-07-20, components: [{tests: [{kind: verification,
       tested_on: 2026-07-20, corrected_mw: 110, verifies: true}]}]}
    expect: {status: proved}
  - name: An older one does not
    facts:
      {effective_on: 2027-07-21, as_of: 2027-07-21, components: [{tests: [{kind: verification,
       tested_on: 2026-07-20, corrected_mw: 110, verifies: true}]}]}
    expect: {status: awaited}
  - name: A short test from before the change is no failure
    facts:
      {as_of: 2026-10-01, components: [{tests: [{kind: verification, tested_on: 2026-07-20,
       corrected_mw: 101, verifies: true}]}]}
    expect: {status: awaited}
  - name: In summer the verification test serves
    facts:
      {effective_on: 2026-06-01, components: [{tests: [{kind: verification, tested_on: 2026-08-31,
       corrected_mw: 110, verifies: true}]}]}
    expect: {status: proved, due_on: 2026-08-31}
  - name: Late in summer the 30 days still run
    facts: {effective_on: 2026-08-31, as_of: 2026-09-30}
    expect: {status: awaited, due_on: 2026-09-30}
  - name: A hybrid's panels count at their nameplate
    facts:
      {untested_mw: 70, components: [{tests: [{kind: capmod, tested_on: 2026-10-05,
       corrected_mw: 40}]}]}
    expect: {status: proved}
  - name: A variable resource needs no test
    facts: {components: []}
    expect: {status: not_required, due_on: null}
  - name: Nor does a change of class with the same energy
    facts: {cause: duration_change, same_energy: true}
    expect: {status: not_required}
  - name: With more energy it does
    facts: {cause: duration_change}
    expect: {status: overdue}
