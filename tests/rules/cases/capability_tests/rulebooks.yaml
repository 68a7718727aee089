rule: test_duty
delivery_year: 2025/26
cases:
  - name: An unlimited resource is tested
    facts: {category: unlimited}
    expect: {tested: true}
  - name: So is a hybrid's store
    facts: {category: limited_duration, in_hybrid: true}
    expect: {tested: true}
  - name: A hybrid's panels are not
    facts: {category: variable, in_hybrid: true}
    expect: {tested: false}
  - name: Under the draft they are
    facts: {category: variable, in_hybrid: true}
    expect: {tested: true}
    rulebook: manual-21a-draft
  - name: The draft tests stores
    facts: {category: limited_duration}
    expect: {tested: true}
    rulebook: manual-21a-draft
  - name: The draft is silent on unlimited resources
    facts: {category: unlimited}
    outside: Manual 21
    rulebook: manual-21a-draft
  - name: Manual 21B gives the period from 2025/26
    facts: {season: summer, year: 2025/26}
    expect: {first_day: 2025-06-01, last_day: 2025-08-31}
    rule: test_period
  - name: The proposal leaves tests where they were
    facts: {season: summer}
    outside: Manual 21
    rule: test_window
    rulebook: proposal-2020
  - {name: The year before is in Manual 21 (site_conditions), rule: site_conditions, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (net_capability), rule: net_capability, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (rated_conditions), rule: rated_conditions, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_duty), rule: test_duty, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_period), rule: test_period, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_window), rule: test_window, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_validity), rule: test_validity, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_claim), rule: test_claim, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (capability_test), rule: capability_test, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_exception), rule: test_exception, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (simultaneous_test_order), rule: simultaneous_test_order, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (test_period_result), rule: test_period_result, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (capmod_proof), rule: capmod_proof, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
  - {name: The year before is in Manual 21 (capmod), rule: capmod, delivery_year: 2024/25,
     facts: {}, outside: Manual 21}
