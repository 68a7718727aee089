rules:
  offer_position:
    cite: 2020 proposal, Design Component 2

  offer:
    cite: 2020 proposal, Design Component 2
    assume: The proposal does not say who may offer less, so the answer of Schedule 9.1 is used.
