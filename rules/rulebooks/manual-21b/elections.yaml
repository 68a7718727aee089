constants:
  election_term_years:
    value: 5
    cite: Manual 21B §2.6
  election_answer_day:
    value: {month: 11, day: 15}
    cite: Manual 21B §2.6

readings:
  election-after-term:
    cite: Manual 21B §2.6
    text: A change may be requested "after" the five years, where Schedule 9.1 said "during".
    ours: The change may not take effect inside the term.
    other: The request itself must wait for the term's end.

rules:
  election_deadline:
    cite: Manual 21B §2.6
    steps:
      standing_deadline:
        first:
          - when: >-
              initial and auction_name == "BRA"
              and auction_delivery_year == first_marginal_data_deadline.delivery_year
            then: first_marginal_data_deadline.deadline
            assume: A first election is part of the data submission, and shares its deadline.
          - then: date(auction_opens.year - 1, 8, 1)

  duration_choice:
    cite: Manual 21B §2.6
    steps:
      may_choose_duration: any(c.technology in ["battery", "pumped_storage"] for c in components)

  facility_modelling:
    cite: Manual 21B §2.6

  initial_election:
    cite: Manual 21B §2.6

  election_change:
    cite: Manual 21B §2.6
    steps:
      too_early:
        first:
          - when: starts <= old_term_ends
            then: "It would take effect in {starts}, and the term runs to {old_term_ends}"
          - when: other_reading("election-after-term") and requested_on <= old_term_ends.last_day
            then: "It was made before the term's end on {old_term_ends.last_day}"
          - then: null

  election_answer:
    cite: Manual 21B §2.6
