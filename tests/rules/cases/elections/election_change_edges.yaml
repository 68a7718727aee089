rule: election_change
delivery_year: 2026/27
facts: {term_starts: 2025/26, requested_on: 2026-08-01, auction_opens: 2027-05-12, first_unauctioned_year: 2030/31, documented: true}
cases:
  - name: August 2 is too late under Manual 21B
    facts: {requested_on: 2026-08-02}
    expect: {eligible: false, deadline: 2026-08-01, effective_delivery_year: null, term_ends: null}
  - name: A request needs documentation
    facts: {documented: false}
    expect: {eligible: false, reasons: [It has no supporting documentation]}
  - name: Whether it is documented must be known
    facts: {documented: null}
    missing: documented
  - name: A late request fails whatever its documentation
    facts: {documented: null, requested_on: 2026-08-02}
    expect: {eligible: false}
  - name: The last year of the term is too early
    facts: {term_starts: 2026/27}
    expect: {eligible: false}
    explains: the term runs to 2030/31
  - name: A request on the last day of the term is contested
    facts: {term_starts: 2021/22, requested_on: 2026-05-31}
    expect: {eligible: true, term_ends: 2034/35}
    contested: [election-after-term]
  - name: A request on the day after the term is not, and the mark of the dates shows
    facts: {term_starts: 2021/22, requested_on: 2026-06-01, auction_source: secondary}
    expect: {eligible: true}
    explains: "auction dates: secondary"
  - name: On the other reading the request waits for the term's end
    other_readings: [election-after-term]
    expect: {eligible: false}
    contested: [election-after-term]
  - name: Components that interact may not stand alone
    facts: {kind: modelling, choice_open: false}
    expect: {eligible: false}
  - name: An announced deadline replaces August 1, and the answer still precedes the auction
    facts: {term_starts: 2020/21, announced_deadline: 2026-12-01, requested_on: 2026-12-01}
    expect: {eligible: true, deadline: 2026-12-01, decide_by: 2027-05-12}
  - name: An announced deadline before November 15 keeps that day for the answer
    facts: {announced_deadline: 2026-07-31}
    expect: {eligible: false, decide_by: 2026-11-15}
  - name: An auction between the grant and the named one makes the year contested
    facts: {term_starts: 2020/21, unauctioned_at_grant: 2029/30}
    expect: {effective_delivery_year: 2030/31}
    contested: [unauctioned-as-of]
  - name: On the other reading the day of the grant decides
    other_readings: [unauctioned-as-of]
    facts: {term_starts: 2020/21, unauctioned_at_grant: 2029/30}
    expect: {effective_delivery_year: 2029/30}
    contested: [unauctioned-as-of]
  - name: A grant after the auction starts with the year after
    facts: {term_starts: 2020/21, unauctioned_at_grant: 2031/32}
    expect: {effective_delivery_year: 2031/32}
  - name: Schedule 9.1 takes a request on August 15
    rulebook: schedule-9.1
    facts: {term_starts: 2030/31, requested_on: 2026-08-15, auction_delivery_year: 2030/31}
    expect: {eligible: true}
  - name: Schedule 9.1 refuses one on August 16
    rulebook: schedule-9.1
    facts: {requested_on: 2026-08-16}
    expect: {eligible: false}
  - name: A change cannot start before the election that it changes
    rulebook: schedule-9.1
    facts: {term_starts: 2031/32}
    expect: {eligible: false}
  - name: Before 2026/27 the draft's table sets the deadline
    rulebook: schedule-9.1
    facts: {term_starts: 2023/24, requested_on: 2022-02-15, auction_opens: 2024-07-17, first_unauctioned_year: 2025/26}
    expect: {eligible: true, deadline: 2022-02-15, decide_by: 2022-11-15}
  - name: The draft's deadline is August 1
    rulebook: manual-21a-draft
    facts: {requested_on: 2026-08-02}
    expect: {eligible: false, deadline: 2026-08-01}
  - name: The draft holds a duration class for five years
    rulebook: manual-21a-draft
    facts: {term_starts: 2026/27}
    expect: {eligible: false}
  - name: The draft frees it in the sixth
    rulebook: manual-21a-draft
    expect: {eligible: true}
  - name: The draft leaves a model free to change during its term
    rulebook: manual-21a-draft
    facts: {term_starts: 2026/27, kind: modelling}
    expect: {eligible: true}
  - name: Under the draft a model cannot change before its term
    rulebook: manual-21a-draft
    facts: {term_starts: 2031/32, kind: modelling}
    expect: {eligible: false}
  - name: The proposal has no elections
    rulebook: proposal-2020
    outside: does not say
