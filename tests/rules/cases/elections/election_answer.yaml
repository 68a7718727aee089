rule: election_answer
delivery_year: 2030/31
facts: {granted: true, requested_on: 2026-08-01, answered_on: 2026-11-15, decide_by: 2026-11-15}
cases:
  - {name: November 15 is in time, expect: {granted: true, late: false}}
  - name: November 16 is late
    facts: {answered_on: 2026-11-16, granted: false, reason: No test was filed}
    expect: {granted: false, late: true}
  - {name: A denial needs a reason, facts: {granted: false}, refused: written reason}
  - {name: A blank is no reason, facts: {granted: false, reason: " "}, refused: written reason}
  - {name: An answer follows its request, facts: {answered_on: 2026-07-31}, refused: before the request}
  - {name: The proposal has none, rulebook: proposal-2020, outside: does not say}
  - {name: Schedule 9.1 answers alike, rulebook: schedule-9.1, expect: {granted: true, late: false}}
