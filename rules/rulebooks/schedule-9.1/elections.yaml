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
      standing_deadline:
        first:
          - when: auction_delivery_year >= "2026/27"
            then: date(auction_opens.year - 1, election_deadline_day.month, election_deadline_day.day)
          - cite: Manual 21A draft §5
            assume: The tariff leaves earlier years to the manuals, so their data deadlines apply.
            first:
              - when: auction_delivery_year == "2025/26"
                then: date(2022, 2, 15)
              - when: auction_delivery_year == "2024/25"
                then: date(2021, 8, 15)
              - when: auction_delivery_year == "2023/24"
                then: date(2021, 3, 1) if stores_water else date(2021, 2, 15)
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
          - when: starts < term_starts
            then: "It would take effect in {starts}, before the term of {term_starts} to {old_term_ends}"
          - then: null

  election_answer:
    cite: RAA Schedule 9.1 §B(5), B(6)
