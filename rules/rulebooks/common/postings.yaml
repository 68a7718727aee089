# Each rulebook cites its own text. Manual 21B §3 and Schedule 9.1 §J agree on the schedule.
types:
  posted_ratings:
    id: integer -- Rises in the order in which postings were recorded
    status: one of preliminary, final
    posted_on: date
    rulebook: text -- The rulebook under which the ratings were made

constants:
  final_posting_months:
    value: 5
    cite: Manual 21B §3; RAA Schedule 9.1 §J
  preliminary_posting_years:
    value: 9
    cite: Manual 21B §3; RAA Schedule 9.1 §J

rules:
  applicable_posting:
    title: The posting of ratings that applies to a delivery year on a day
    cite: RAA Schedule 9.1 §J
    inputs:
      postings: list of posted_ratings
      as_of: date
    steps:
      posted: '[p for p in postings if p.posted_on <= as_of]'
      usable: posted
      finals: '[p for p in usable if p.status == "final"]'
      candidates: finals if len(finals) > 0 else usable
      newest_day: max(p.posted_on for p in candidates)
      posting_id:
        first:
          - when: len(usable) == 0
            then: null
          - then: max(p.id for p in candidates if p.posted_on == newest_day)
    outputs: [posting_id]
    explain:
      first:
        - when: len(posted) == 0
          then: "No ratings had been posted for {delivery_year} by {as_of}"
        - when: posting_id == null
          then: "The ratings posted for {delivery_year} were made by a method that has since been replaced"
        - when: any(p.id == posting_id for p in finals)
          then: "The final ratings of {newest_day} apply"
        - then: "The preliminary ratings of {newest_day} apply, as the most recent"

  posting_force:
    title: Whether a posting binds, and whether a final one was on time
    cite: RAA Schedule 9.1 §J
    inputs:
      status: one of preliminary, final
      posted_on: date
      as_of: date
      for_auction: text = null -- The auction for which it was posted, if it names one
      auction_days: list of date -- When each auction for the delivery year opens
    steps:
      horizon:
        value: max(date(posted_on.year + 1, 12, 31), as_of)
        cite: Manual 21A draft §2.1
        assume: >-
          Activity is upcoming if it falls by the end of the calendar year after the posting, or
          has since come. FRR plans are taken to follow the auction calendar.
      binding:
        first:
          - when: status == "final" or for_auction != null
            then: true
          - when: delivery_year.first_day <= horizon
            then: true
          - then: any(posted_on <= day <= horizon for day in auction_days)
      due_on: final_posting_day().due_on
      on_time: posted_on <= due_on if status == "final" else null
    outputs: [binding, on_time]
    explain:
      first:
        - when: on_time == true
          then: "These final ratings bind, and were posted by {due_on}"
        - when: on_time == false
          then: "These final ratings bind, but were due by {due_on} and posted on {posted_on}"
        - when: binding
          then: "These preliminary ratings bind the auctions and FRR plans for {delivery_year}"
        - then: "These preliminary ratings are only indicative: nothing is upcoming for {delivery_year}"

  final_posting_day:
    title: When a delivery year's final ratings are due
    cite: RAA Schedule 9.1 §J
    outputs: [due_on: 'add_months(delivery_year.first_day, -final_posting_months)']

  posting_schedule:
    title: Whether a year's final ratings, and the preliminary years after it, have been posted
    cite: RAA Schedule 9.1 §J
    inputs:
      postings:
        - delivery_year: delivery_year
          status: one of preliminary, final
          posted_on: date
      as_of: date
    steps:
      posted: '[p for p in postings if p.posted_on <= as_of]'
      final_due_on: final_posting_day().due_on
      final_days: >-
        [p.posted_on for p in posted if p.delivery_year == delivery_year and p.status == "final"]
      final:
        first:
          - when: any(day <= final_due_on for day in final_days)
            then: "on_time"
          - when: len(final_days) > 0
            then: "late"
          - when: as_of > final_due_on
            then: "overdue"
          - then: "awaited"
      fresh_after:
        value: add_years(min(as_of, final_due_on), -1)
        assume: A yearly preliminary posting counts if it is from the year before the final is due, or later.
      preliminary_years: '[delivery_year + n for n in through(1, preliminary_posting_years)]'
      years_not_posted: >-
        [year for year in preliminary_years
         if not any(p.delivery_year == year and p.posted_on > fresh_after for p in posted)]
    outputs: [final_due_on, final, preliminary_years, years_not_posted]
    explain: "The final ratings, due by {final_due_on}, are {words(final)}; {len(years_not_posted)} of
      the {preliminary_posting_years} later years lack a posting"

  adjustment_carry_over:
    title: Whether a posting takes a performance adjustment that was made for another year
    cite: RAA Schedule 9.1 §J
    inputs:
      status: one of preliminary, final
    outputs: [carries_over: 'status == "preliminary"']

  assumed_adjustment:
    title: The performance adjustment to assume where none has been given
    cite: RAA Schedule 9.1 §F(2)
    inputs:
      category: category
      eford: fraction = null
    steps:
      performance_adjustment:
        first:
          - when: needs_none
            then: null
          - then: 1
            assume: With no adjustment on record, the resource performs as its class does.
      needs_none: category != "variable" and eford != null
    outputs: [performance_adjustment]
