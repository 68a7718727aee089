# Elections of a duration class, and of how a mixed-technology facility is modelled. Each rulebook
# supplies the constants `election_term_years` and `election_answer_day`, and the steps
# `standing_deadline`, `too_early` and `may_choose_duration`.
types:
  auction_name: one of BRA, 1IA, 2IA, 3IA
  named_auction:
    auction_opens: date
    auction_name: auction_name = BRA
    auction_source: one of primary, secondary, unverified = null -- Where its dates came from
    announced_deadline: date = null -- The auction's own deadline for this kind of submission

  election_auction:
    includes: named_auction
    auction_delivery_year: delivery_year = null -- By default, the first unauctioned year
    stores_water: boolean = false -- Pumped storage or reservoir hydro

readings:
  unauctioned-as-of:
    cite: Manual 21B §2.6; RAA Schedule 9.1 §B(5)
    text: A change starts with the next delivery year that has had no auction, but as of when?
    ours: As of the opening of the auction named in the request.
    other: As of the day of the grant.

rules:
  election_deadline:
    title: Last day to elect, or to ask for a change, for an auction
    inputs:
      includes: election_auction
      initial: boolean = false -- A first election, and not a change
    steps:
      deadline:
        first:
          - when: given(announced_deadline)
            then: announced_deadline
            assume: A deadline announced for an auction replaces the standing one.
          - then: standing_deadline
      mark: '" (auction dates: {auction_source})" if given(auction_source) else ""'
    outputs: [deadline, mark]
    verdict: [deadline]
    explain: It is due by {deadline}{mark}

  duration_choice:
    title: Whether a resource may choose a duration class
    inputs:
      includes: resource
      chosen_hours: integer from 1 to 1000
    checks:
      - when: not may_choose_duration
        refuse: It has no component for which the owner chooses a duration class
    steps:
      chosen_class_hours: elcc_class(facts, duration_hours=chosen_hours).duration_hours
    outputs:
      - duration_hours: chosen_class_hours
      - changes_standing: chosen_class_hours != resource_category(facts).duration_hours
    explain: It may choose the {chosen_class_hours}-hour class

  facility_modelling:
    title: Whether a mixed-technology facility may take part as stand-alone resources
    inputs:
      components: list of component -- Of the facility as one resource
      cir_mw: quantity
      significant_interaction: boolean
      stand_alone:
        - components: list of component
          cir_mw: quantity
    checks:
      - when: len(technologies) < 2
        refuse: A facility with one technology is not a mixed-technology resource
      - when: len(stand_alone) > 0 and len(unmatched) > 0
        refuse: >-
          The stand-alone resources must add up to the facility, and differ from it in {unmatched}
      - when: sum(part.cir_mw for part in stand_alone) > cir_mw
        refuse: The stand-alone resources hold more CIRs than the facility's {cir_mw} MW
    steps:
      technologies: distinct(c.technology for c in components)
      separate: '[c for part in stand_alone for c in part.components]'
      unmatched: >-
        [t for t in distinct(c.technology for c in components + separate)
         if sum(c.capability_mw for c in components if c.technology == t)
            != sum(c.capability_mw for c in separate if c.technology == t)]
      may_stand_alone:
        value: not significant_interaction and len(stand_alone) > 0
        assume: >-
          Significant interaction is a fact that the planner records. Until its owner elects, a
          facility is one resource.
    outputs: [may_stand_alone]
    explain:
      first:
        - when: may_stand_alone
          then: "Its owner may elect to have it modelled as one resource or as several"
        - when: significant_interaction
          then: "Its components interact significantly, so it takes part as one resource"
        - then: "No stand-alone resources are registered, so it takes part as one resource"

  initial_election:
    title: A first election
    inputs:
      includes: election_auction
      requested_on: date
      changes_standing: boolean -- The choice differs from how the resource stands without it
      year_auctioned: boolean -- An earlier auction was for its delivery year, or a later one
      choice_open: boolean = true -- False for stand-alone modelling that the facility may not have
    steps:
      due: election_deadline(facts, initial=true)
      reasons:
        reasons:
          - when: requested_on > due.deadline
            then: "It was made on {requested_on}, after the deadline of {due.deadline}"
          - when: not choice_open
            then: "The facility must take part as one resource"
          - when: changes_standing and year_auctioned
            then: "It would change how the resource stands in {auction_delivery_year}, which has had an auction"
            assume: Like a change, a first election may not alter a year that has had an auction.
      eligible: len(reasons) == 0
      term_ends: auction_delivery_year + (election_term_years - 1)
    outputs:
      - eligible
      - reasons
      - deadline: due.deadline
      - effective_delivery_year: auction_delivery_year if eligible else null
      - term_ends: term_ends if eligible else null
    explain:
      first:
        - when: eligible
          then: "The election holds from {auction_delivery_year}, for a term to {term_ends}{due.mark}"
        - then: "The election is turned down{due.mark}. {join(reasons, '. ')}"

  election_change:
    title: A request to change an election
    inputs:
      includes: election_auction
      term_starts: delivery_year -- The first year of the election that is to be changed
      requested_on: date
      first_unauctioned_year: delivery_year -- The next with no auction when this auction opens
      documented: boolean -- Supporting documentation came with the request
      kind: one of duration, modelling = duration
      unauctioned_at_grant: delivery_year = null -- The next with no auction on the day of the grant
      choice_open: boolean = true -- False for stand-alone modelling that the facility may not have
    steps:
      due: >-
        election_deadline(facts, auction_delivery_year=auction_delivery_year
                          if given(auction_delivery_year) else first_unauctioned_year)
      answer_day: date(due.deadline.year, election_answer_day.month, election_answer_day.day)
      following_answer_day: answer_day if answer_day > due.deadline else add_years(answer_day, 1)
      decide_by:
        first:
          - when: given(announced_deadline) and following_answer_day > auction_opens
            then: auction_opens
            assume: After a late announced deadline, the answer is due by the auction's opening.
          - then: following_answer_day
      starts:
        first:
          - when: not given(unauctioned_at_grant)
            then: first_unauctioned_year
          - when: other_reading("unauctioned-as-of")
            then: unauctioned_at_grant
          - when: unauctioned_at_grant > first_unauctioned_year
            then: unauctioned_at_grant
            assume: A grant made after the auction does not reach back into the auctioned year.
          - then: first_unauctioned_year
      old_term_ends:
        value: term_starts + (election_term_years - 1)
        assume: An election does not renew. After its term it stays in force, and may be changed.
      reasons:
        reasons:
          - when: requested_on > due.deadline
            then: "It was made on {requested_on}, after the deadline of {due.deadline}"
          - when: not documented
            then: "It has no supporting documentation"
          - when: too_early != null
            then: too_early
          - when: not choice_open
            then: "The facility must take part as one resource"
      eligible: len(reasons) == 0
      new_term_ends:
        value: starts + (election_term_years - 1)
        assume: A granted change is an election, with a term of its own.
    outputs:
      - eligible
      - reasons
      - deadline: due.deadline
      - decide_by
      - effective_delivery_year: starts if eligible else null
      - term_ends: new_term_ends if eligible else null
    verdict: [eligible, effective_delivery_year]
    explain:
      first:
        - when: eligible
          then: "The change may be granted from {starts}, and is to be answered by {decide_by}{due.mark}"
        - then: "The change may not be granted{due.mark}. {join(reasons, '. ')}"

  election_answer:
    title: The answer to a request for a change
    inputs:
      granted: boolean
      reason: text = null
      requested_on: date
      answered_on: date
      decide_by: date
    checks:
      - when: answered_on < requested_on
        refuse: The answer cannot come before the request of {requested_on}
      - when: not granted and (not given(reason) or trim(reason) == "")
        refuse: A denial needs a written reason
    steps:
      late:
        value: answered_on > decide_by
        assume: A late answer still holds, and silence grants nothing.
    outputs: [granted, late]
    explain: >-
      The request was {"granted" if granted else "denied"} on {answered_on},
      {"after" if late else "within"} the time allowed, which ran to {decide_by}
