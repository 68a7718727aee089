rule: assumed_adjustment
delivery_year: 2026/27
cases:
  - name: With none on record, 1 is assumed
    facts: {category: unlimited, eford: 0.05}
    expect: {performance_adjustment: 1}
  - name: A Demand Resource needs none
    facts: {category: demand}
    expect: {performance_adjustment: null}
  - name: Under Schedule 9.1 a store's EFORd is its adjustment
    delivery_year: 2024/25
    facts: {category: limited_duration, eford: 0.05}
    expect: {performance_adjustment: null}
  - name: Without an EFORd, 1 is assumed
    delivery_year: 2024/25
    facts: {category: limited_duration}
    expect: {performance_adjustment: 1}
  - name: Preliminary ratings take the most recent adjustment
    rule: adjustment_carry_over
    facts: {status: preliminary}
    expect: {carries_over: true}
  - name: Final ratings take only their own year's
    rule: adjustment_carry_over
    delivery_year: 2024/25
    facts: {status: final}
    expect: {carries_over: false}
