constants:
  duration_classes:
    value: [6, 10]
    cite: 2020 proposal, Design Component 1

rules:
  resource_category:
    cite: 2020 proposal, Design Component 1

  component_class:
    cite: 2020 proposal, Design Component 1

  elcc_class:
    cite: 2020 proposal, Design Component 1
    steps:
      generator: '"solar" if all(k in ["solar", "storage"] for k in kinds) else "other_gen"'
      mixed_class:
        first:
          - when: >-
              category == "combination" and "combination" not in whole.categories
              and "other_limited" not in kinds
            then: "{generator}_storage_{hours}h_{loop}"
            cite: 2020 proposal, ELCC Model for Hybrids
          - outside: The proposal has no class for this mix of components
            cite: 2020 proposal, Design Component 1
