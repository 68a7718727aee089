rule: hydro_reclassification
delivery_year: 2026/27
facts: {passed: false, assessed_on: 2027-05-31}
cases:
  - {name: A failure reclassifies from the next year, expect: {reclassified: true, effective_delivery_year: 2027/28}}
  - {name: One judged on June 1 waits a year, facts: {assessed_on: 2027-06-01}, expect: {effective_delivery_year: 2028/29}}
  - {name: A pass keeps the class, facts: {passed: true}, expect: {reclassified: false}}
  - name: PJM may keep the class, with a reason
    facts: {exceptional_circumstances: A long outage}
    expect: {reclassified: false}
    explains: A long outage
  - {name: A blank is no reason, facts: {exceptional_circumstances: " "}, refused: written reason}
  - {name: A pass needs no discretion, facts: {passed: true, exceptional_circumstances: Drought}, refused: It passed}
  - {name: Schedule 9.1 reclassifies too, rulebook: schedule-9.1, expect: {reclassified: true}}
  - {name: It has no discretion, rulebook: schedule-9.1, facts: {exceptional_circumstances: Drought}, outside: no discretion}
  - {name: The proposal has no test, rulebook: proposal-2020, outside: undecided}
