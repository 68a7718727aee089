constants:
  duration_classes:
    value: [4, 6, 8, 10]
    cite: Manual 21B §2.2

rules:
  component_category:
    cite: Manual 21B §2

  resource_category:
    cite: Manual 21B §2

  component_class:
    cite: Manual 21B §2.1 to §2.5
    steps:
      demand_class:
        value: "demand_resource"
        cite: Manual 21B §2.5
      unlimited_class:
        cite: Manual 21B §2.4
        first:
          - when: technology == "fuel_cell" and not given(fuel)
            then: "other_unlimited"
          - when: technology == "nuclear" or fuel == "nuclear"
            then: "nuclear"
          - when: fuel == "coal"
            then: "coal"
          - when: technology == "combined_cycle" and fuel == "natural_gas"
            then: '"gas_cc_dual_fuel" if dual_fuel else "gas_cc"'
          - when: technology == "combustion_turbine" and fuel == "natural_gas"
            then: '"gas_ct_dual_fuel" if dual_fuel else "gas_ct"'
          - from: 2027/28
            when: technology == "combustion_turbine" and fuel == "oil"
            then: "oil_ct"
            cite: PJM's ELCC class ratings for 2027/28
            secondary: true
          - when: technology == "reciprocating_engine" and fuel != "landfill_gas"
            then: "diesel_utility"
          - from: 2027/28
            when: technology == "steam" and fuel == "waste"
            then: "waste_to_energy_steam"
            cite: PJM's ELCC class ratings for 2027/28
            secondary: true
          - when: technology == "steam"
            then: "steam"
          - then: "other_unlimited"

  elcc_class:
    cite: Manual 21B §2
    steps:
      mixed_unlimited_class:
        value: "other_unlimited"
        assume: Unlimited components of different classes are together an other unlimited resource.
      class_rated:
        value: category != "combination" and elcc_class != "other_unlimited"
        cite: Manual 21B §4.1
