# Category and class. Each rulebook supplies `duration_classes`, `component_class` and `class_rated`.
constants:
  recharge_allowance:
    value: 2
    assume: A store recharges in a "similar" time if it needs at most twice its class's duration.

rules:
  component_category:
    title: Category of one component, standing alone
    inputs: component
    steps:
      category:
        first:
          - when: technology in ["solar", "onshore_wind", "offshore_wind", "run_of_river_hydro"]
            then: "variable"
          - when: technology in ["battery", "pumped_storage"]
            then: "limited_duration"
          - when: technology == "reservoir_hydro"
            then: "combination"
          - when: technology == "demand_response"
            then: "demand"
          - when: runs_all_day
            then: "unlimited"
          - when: fuel == "landfill_gas"
            then: "variable"
          - then: "limited_duration"
      runs_all_day:
        first:
          - when: given(runs_24h) or technology == "other"
            then: runs_24h
          - when: technology != "nuclear" and given(fuel) and fuel == "landfill_gas"
            then: runs_24h
          - then: true
            assume: A thermal unit runs for 24 hours, unless it is said not to or to burn landfill gas.
    outputs: [category]
    explain: Standing alone, it is in the {words(category)} category

  resource_category:
    title: Category and duration class of a resource
    inputs: resource
    checks:
      - when: len(components) == 0
        refuse: A resource needs at least one component
      - when: any(c.reserved_mwh > c.energy_mwh for c in components if given(c.energy_mwh))
        refuse: reserved_mwh is more than energy_mwh
    steps:
      categories: >-
        ["variable" if c.technology == "reservoir_hydro" and reclassified_intermittent
         else component_category(c).category for c in components]
      category:
        first:
          - when: len(distinct(categories)) == 1
            then: categories[0]
          - when: '"demand" in categories'
            refuse: Demand response cannot be a component of a generation resource
          - when: '"limited_duration" in categories or "combination" in categories'
            then: "combination"
          - refuse: >-
              Variable and unlimited components form no class without a limited duration one;
              register them as separate resources
      limited_parts: >-
        [components[at] for at in indexes(components)
         if categories[at] == "limited_duration"]
      # A generator that stores nothing has no energy figure to derive a duration from.
      stores: >-
        [c for c in limited_parts
         if c.technology in ["battery", "pumped_storage"] or given(c.energy_mwh)]
      sustained_classes: >-
        [hours for hours in duration_classes
         if sum(c.energy_mwh - c.reserved_mwh for c in stores)
            >= hours * sum(c.capability_mw for c in stores)]
      choice_allowed: duration_hours in duration_classes
      class_hours:
        first:
          - when: '"limited_duration" not in categories and given(duration_hours)'
            then: null
            assume: A chosen duration has no effect where no component is of limited duration.
          - when: '"limited_duration" not in categories'
            then: null
          - when: given(duration_hours) and choice_allowed
            then: duration_hours
          - when: given(duration_hours)
            refuse: >-
              There is no {duration_hours}-hour class; duration_hours may be {duration_classes}
          # Either the choice or the store's size would settle it, so the refusal names both.
          - when: not given(sustained_classes)
            then: max(max(sustained_classes), duration_hours)
          - when: len(stores) > 0 and len(sustained_classes) > 0
            then: max(sustained_classes)
            assume: With no choice made, PJM assigns the longest class sustained at full power.
          - then: min(duration_classes)
            assume: With no choice made and no class sustained, PJM assigns the shortest class.
    outputs: [category, duration_hours: class_hours, categories]
    explain: It is in the {words(category)} category

  elcc_class:
    title: ELCC class
    inputs: resource
    checks:
      - when: >-
          given(points_of_interconnection) and points_of_interconnection > 1
          and len(kinds) > 1 and not approved_as_one_resource
        refuse: >-
          Components behind {points_of_interconnection} points of interconnection are one resource
          only if they share a site and a control system and PJM approves (approved_as_one_resource)
      - when: given(recharge_hours) and hours != null and recharge_hours > recharge_allowance * hours
        refuse: A store that needs {recharge_hours} hours to recharge cannot be in a {hours}-hour class
    steps:
      whole: resource_category(facts)
      category: whole.category
      hours: whole.duration_hours
      parts: >-
        [component_class(components[at], category=whole.categories[at], duration_hours=hours)
         for at in indexes(components)]
      # Fixed and tracking panels at one resource are one kind of plant.
      kinds: distinct(part.kind for part in parts)
      solar_class:
        first:
          - when: >-
              sum(c.tracking_dc_mw - c.fixed_dc_mw for c in components if c.technology == "solar")
              >= 0
            then: "tracking_solar"
          - then: "fixed_tilt_solar"
      generators: >-
        distinct(solar_class if part.kind == "solar" else part.kind
                 for part in parts if part.category != "limited_duration")
      generator:
        first:
          - when: '"unlimited" in whole.categories'
            then: "unlimited"
            assume: A thermal unit with a store is a hybrid, in one class whatever its fuel.
          - then: generators[0]
      loop: '"open_loop" if grid_charging else "closed_loop"'
      combination_class:
        first:
          - when: len(kinds) > 2 or "combination" in whole.categories
            then: "complex_hybrid"
            assume: A combination that is not one generator with one store is a complex hybrid.
          - when: '"storage" in kinds'
            then: "{generator}_storage_{hours}h_{loop}"
          - then: "{generator}_other_limited_{hours}h"
      mixed_class:
        table:
          - when: category == "combination"
            then: combination_class
          - when: category == "variable"
            then: "other_variable"
          - when: category == "limited_duration"
            then: "other_limited_{hours}h"
            assume: Storage joined with another limited duration component is not a storage resource.
          - when: category == "unlimited"
            then: mixed_unlimited_class
      elcc_class:
        first:
          - when: len(parts) == 1
            then: parts[0].elcc_class
          - when: len(kinds) > 1
            then: mixed_class
          - when: components[0].technology == "solar"
            then: solar_class
          - then: parts[0].elcc_class
      # A mix may have a class although a component's own is unknown.
      alone: >-
        [{category: part.category, elcc_class: part.elcc_class if given(part.elcc_class) else null}
         for part in parts]
      subject:
        first:
          - when: given(aggregated_der) and aggregated_der
            then: "This aggregation of distributed resources"
            assume: Aggregated DER is classed by its technology, as any other resource is.
          - then: "It"
    outputs:
      - category
      - elcc_class
      - duration_hours: hours if given(hours) else null
      - class_rated
      # `rated_as` lists the classes whose rating a component may take, in order (9.1 §E(2)).
      - components: >-
          [{category: part.category, elcc_class: part.elcc_class,
            rated_as: [part.elcc_class] if len(parts) == 1 or part.category != "limited_duration"
                      else [elcc_class] if "variable" in whole.categories
                      else [part.elcc_class, elcc_class]}
           for part in alone]
    explain:
      first:
        - when: elcc_class == null
          then: "{subject} is in the {words(category)} category, which has no ELCC class in this rulebook"
        - when: class_rated
          then: "{subject} is in the {words(category)} category and the class {elcc_class}"
        - then: "{subject} is in the {words(category)} category and the class {elcc_class},
            whose members are each rated on their own"

  component_class:
    title: ELCC class of one component, standing alone
    inputs:
      includes: component
      category: category
      duration_hours: integer from 1 to 1000
    steps:
      kind:
        first:
          - when: technology in ["solar", "onshore_wind", "offshore_wind"]
            then: technology
          - when: category == "unlimited"
            then: unlimited_class
          - when: technology in ["battery", "pumped_storage"]
            then: "storage"
          - when: category == "limited_duration"
            then: "other_limited"
          - when: category == "combination"
            then: "hydro_non_pumped_storage"
          - when: technology in ["run_of_river_hydro", "reservoir_hydro"]
            then: "intermittent_hydro"
          - when: category == "demand"
            then: demand_class
          - then: "intermittent_landfill_gas"
      elcc_class:
        first:
          - when: technology == "solar" and tracking_dc_mw >= fixed_dc_mw
            then: "tracking_solar"
          - when: technology == "solar"
            then: "fixed_tilt_solar"
          - when: category == "limited_duration"
            then: "{kind}_{duration_hours}h"
          - then: kind
    outputs: [category, kind, elcc_class]
    explain: Standing alone, its class is {elcc_class}
