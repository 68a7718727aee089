# The draft says who must demonstrate output, and not when or how.
rules:
  test_duty:
    replaces: true
    title: Whether a component must be tested
    cite: Manual 21A draft §4
    inputs:
      category: category -- Of the component alone
      in_hybrid: boolean = false
    steps:
      tested:
        first:
          - when: in_hybrid or category in ["limited_duration", "combination"]
            then: true
          - outside: The testing of other resources is in Manual 21, which we do not have
    outputs: [tested]
    explain: To keep its nameplate, it must show its output at the conditions of PJM's peak
