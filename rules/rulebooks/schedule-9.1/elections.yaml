constants:
  election_term_years:
    value: 5
    cite: RAA Schedule 9.1 §B(5), B(6)
  election_answer_day:
    value: {month: 11, day: 15}
    cite: RAA Schedule 9.1 §B(5), B(6)
  election_deadline_day:
    value: {month: 8, day: 15}
    cite: RAA Schedule 9.1 §B(5), B(6)

rules:
  election_deadline:
    cite: RAA Schedule 9.1 §B(5), B(6)
    steps:
      early: '[row for row in early_data_deadlines if row.delivery_year == auction_delivery_year]'
      standing_deadline:
        first:
          - when: auction_delivery_year >= "2026/27"
            then: date(auction_opens.year - 1, election_deadline_day.month, election_deadline_day.day)
          - when: len(early) > 0
            then: early[0].hydro_deadline if stores_water else early[0].deadline
            assume: The tariff leaves earlier years to the manuals, so their data deadlines apply.
          - outside: There were no elections before 2023/24

  duration_choice:
    cite: RAA Schedule 9.1 §B(5)
    steps:
      may_choose_duration: any(c.technology in ["battery", "pumped_storage"] for c in components)

  facility_modelling:
    cite: RAA Schedule 9.1 §B(6)

  initial_election:
    cite: RAA Schedule 9.1 §B(5), B(6)

  election_change:
    cite: RAA Schedule 9.1 §B(5), B(6)
    steps:
      too_early:
        first:
          - when: given(term_starts) and starts < term_starts
            then: "It would take effect in {starts}, before the term of {term_starts} to {old_term_ends}"
          - then: null

  election_answer:
    cite: RAA Schedule 9.1 §B(5), B(6)
