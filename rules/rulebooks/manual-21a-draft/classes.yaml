rules:
  resource_category:
    cite: Manual 21A draft §1.3
    steps:
      choice_allowed:
        first:
          - when: duration_hours in duration_classes
            then: true
          - when: duration_hours > max(duration_classes) and len(distinct(categories)) == 1
            then: true
            assume: A longer class, which the draft allows to reach a 100% rating, is taken as needed.
          - then: false

  elcc_class:
    cite: Manual 21A draft §1.3
    assume: The draft wins where it differs from Schedule 9.1, which names its classes and fills its gaps.
