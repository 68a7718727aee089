rule: nameplate_determination
delivery_year: 2026/27
cases:
  - name: An agreement of January 1, 2000 gives its Maximum Facility Output
    facts: {agreement_executed_on: 2000-01-01, mfo_mw: 100, resources: [{peak_mw: 80}]}
    expect: {nameplates_mw: [100], basis: maximum_facility_output}
  - name: One of the day before gives way to the highest output
    facts: {agreement_executed_on: 1999-12-31, mfo_mw: 100, resources: [{peak_mw: 80}]}
    expect: {nameplates_mw: [80]}
  - name: With no date, the Maximum Facility Output stands
    facts: {mfo_mw: 100, resources: [{}]}
    expect: {nameplates_mw: [100]}
  - name: With no agreement, a valid submitted value comes first
    facts: {has_agreement: false, resources: [{peak_mw: 80, submitted_mw: 85}]}
    expect: {nameplates_mw: [85]}
  - name: A record with gaps needs an estimate
    facts: {has_agreement: false, resources: [{peak_mw: 80, missing_hours: 1}]}
    missing: estimated_peak_mw
  - name: One agreement is shared by highest output, real or estimated
    facts:
      mfo_mw: 100
      resources: [{peak_mw: 60}, {estimated_peak_mw: 40}, {peak_mw: 25, missing_hours: 9, estimated_peak_mw: 20}]
    expect: {nameplates_mw: [48, 32, 20], basis: shares_by_highest_output}
  - name: Unless it states the shares
    facts: {mfo_mw: 100, resources: [{stated_share_mw: 70, peak_mw: 1}, {stated_share_mw: 30, peak_mw: 1}]}
    expect: {nameplates_mw: [70, 30]}
  - name: Or the provider submits valid values
    facts: {mfo_mw: 100, resources: [{submitted_mw: 60}, {submitted_mw: 30}]}
    expect: {nameplates_mw: [60, 30]}
  - name: Which cannot exceed the agreement together
    facts: {mfo_mw: 100, resources: [{submitted_mw: 90}, {submitted_mw: 30}]}
    expect: {nameplates_mw: [75, 25]}
  - name: Nor can stated shares
    facts: {mfo_mw: 100, resources: [{stated_share_mw: 71}, {stated_share_mw: 30}]}
    refused: more than the Maximum Facility Output
  - name: The ways cannot be mixed
    facts: {mfo_mw: 100, resources: [{submitted_mw: 60}, {peak_mw: 30}]}
    refused: for every resource
  - name: No output gives no shares
    facts: {mfo_mw: 100, resources: [{peak_mw: 0}, {peak_mw: 0}]}
    refused: no output
  - {name: It needs a resource, facts: {mfo_mw: 100, resources: []}, refused: at least one}
  - name: Output counts for three years
    rule: nameplate_period
    facts: {determined_on: 2026-05-01}
    expect: {first_day: 2023-05-01}

  - name: Before 2025/26 the age of the agreement does not matter
    delivery_year: 2024/25
    facts: {agreement_executed_on: 1990-01-01, mfo_mw: 100, resources: [{peak_mw: 80}]}
    expect: {nameplates_mw: [100]}
  - name: Stated shares stand
    rulebook: manual-21a-draft
    facts: {mfo_mw: 100, resources: [{stated_share_mw: 70}, {stated_share_mw: 30}]}
    expect: {nameplates_mw: [70, 30]}
  - name: Other shares have no rule
    delivery_year: 2024/25
    facts: {mfo_mw: 100, resources: [{peak_mw: 70}, {peak_mw: 30}]}
    outside: share one Maximum Facility Output
  - name: Nor has a resource with no agreement
    delivery_year: 2024/25
    facts: {has_agreement: false, resources: [{peak_mw: 70}]}
    outside: no nameplate
