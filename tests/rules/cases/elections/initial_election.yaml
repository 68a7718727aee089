rule: initial_election
delivery_year: 2030/31
facts: {auction_opens: 2027-05-12, auction_delivery_year: 2030/31, requested_on: 2026-08-01, changes_standing: true, year_auctioned: false}
cases:
  - name: An election on the deadline starts a five-year term
    expect: {eligible: true, effective_delivery_year: 2030/31, term_ends: 2034/35}
  - {name: A day later is too late, facts: {requested_on: 2026-08-02}, expect: {eligible: false, term_ends: null}}
  - {name: An auctioned year keeps its class, facts: {year_auctioned: true}, expect: {eligible: false}}
  - name: The class that it already has may be elected in an auctioned year
    facts: {year_auctioned: true, changes_standing: false}
    expect: {eligible: true}
  - {name: Components that interact stay together, facts: {choice_open: false}, expect: {eligible: false}}
  - {name: Schedule 9.1 allows until August 15, rulebook: schedule-9.1, facts: {requested_on: 2026-08-15}, expect: {eligible: true}}
  - {name: The proposal has none, rulebook: proposal-2020, outside: does not say}
