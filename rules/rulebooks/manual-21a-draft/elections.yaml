constants:
  election_deadline_day:
    value: {month: 8, day: 1}
    cite: Manual 21A draft §5.1
    assume: The draft's data deadline applies to elections, in place of the tariff's.

rules:
  election_change:
    cite: Manual 21A draft §1.3; RAA Schedule 9.1 §B(5), B(6)
    steps:
      too_early:
        first:
          - when: kind == "duration" and starts <= old_term_ends
            then: "It would take effect in {starts}, and the class must be kept to {old_term_ends}"
            cite: Manual 21A draft §1.3
          - when: given(term_starts) and starts < term_starts
            then: "It would take effect in {starts}, before the term of {term_starts} to {old_term_ends}"
          - then: null
