rules:
  election_deadline:
    title: Last day to elect, or to ask for a change, for an auction
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected

  duration_choice:
    title: Whether a resource may choose a duration class
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected

  facility_modelling:
    title: Whether a mixed-technology facility may take part as stand-alone resources
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected

  initial_election:
    title: A first election
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected

  election_change:
    title: A request to change an election
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected

  election_answer:
    title: The answer to a request for a change
    cite: 2020 proposal, Design Component 1
    outside: The proposal does not say how a class or a model is elected
