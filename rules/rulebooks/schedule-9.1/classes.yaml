# Only variable, limited duration and combination resources are ELCC Resources here.
constants:
  duration_classes:
    value: [4, 6, 8, 10]
    cite: RAA Schedule 9.1 §B(1)

rules:
  component_category:
    cite: Manual 21A draft §1

  resource_category:
    cite: RAA Schedule 9.1 §B

  component_class:
    cite: RAA Schedule 9.1 §B
    steps:
      demand_class: null
      unlimited_class:
        first:
          - when: given(fuel) or given(runs_24h) or technology in ["nuclear", "fuel_cell"]
            then: null
          # On landfill gas it might have a class.
          - then: missing("fuel")

  elcc_class:
    cite: RAA Schedule 9.1 §B
    steps:
      mixed_unlimited_class: null
      class_rated:
        value: elcc_class not in [null, "hydro_non_pumped_storage", "complex_hybrid"]
        cite: RAA Schedule 9.1 §E
