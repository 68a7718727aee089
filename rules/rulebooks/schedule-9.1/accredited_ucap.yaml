rules:
  outage_adjustment:
    title: The performance adjustment of a resource or component that is not variable
    cite: RAA Schedule 9.1 §F(2)
    inputs: rated_component
    steps:
      adjustment:
        first:
          - when: given(performance_adjustment)
            then: performance_adjustment
            assume: An adjustment that is given already reflects EFORd, which is not applied again.
          - when: given(eford)
            then: 1 - eford
            cite: Manual 21A draft §3.2
          # Either would do, so the refusal names both.
          - then: min(1 - eford, performance_adjustment)
    outputs: [adjustment]
    explain: Its performance adjustment is {adjustment}

  component_ucap:
    title: Accredited UCAP of a class-rated resource, or of one component of a hybrid
    cite: RAA Schedule 9.1 §F(1)
    inputs: rated_component
    checks:
      - when: category in ["combination", "demand"]
        refuse: A component is variable, limited_duration or unlimited
    steps:
      base_mw:
        first:
          - when: category == "unlimited" and (given(icap_mw) or not given(effective_nameplate_mw))
            then: icap_mw
          - then: effective_nameplate_mw
      rating: class_rating
      adjustment:
        cite: RAA Schedule 9.1 §F(2)
        first:
          - when: category == "variable"
            then: performance_adjustment
          - then: outage_adjustment(facts).adjustment
      product:
        first:
          - when: category == "unlimited"
            then: {mw: base_mw * adjustment, text: "{base_mw} MW × {adjustment}"}
          - then: {mw: base_mw * rating * adjustment, text: "{base_mw} MW × {rating} × {adjustment}"}
    outputs: [aucap_mw: product.mw, product: product.text]
    explain: "{product.mw} MW = {product.text}"

  accredited_ucap:
    cite: RAA Schedule 9.1 §F
    steps:
      parts: '[component_ucap(c) for c in components]'
      own_adjustment: outage_adjustment(facts).adjustment
      rated:
        first:
          - when: no_class_rating
            cite: RAA Schedule 9.1 §F(1)(b)(iv)
            then: >-
              {aucap_mw: effective_nameplate_mw * resource_elcc * own_adjustment,
               product: "{effective_nameplate_mw} MW × its own ELCC of {resource_elcc} × {own_adjustment}"}
          - when: category != "combination"
            then: component_ucap(facts, effective_nameplate_mw=nameplate_mw)
          - when: given(components) and len(components) > 0
            then: >-
              {aucap_mw: sum(part.aucap_mw for part in parts),
               product: join([part.product for part in parts], " + ")}
          - then: missing("components or resource_elcc")
      # A combination's nameplate is its Maximum Facility Output, so either fact will do.
      facility_mw: >-
        effective_nameplate_mw if given(effective_nameplate_mw) and not given(mfo_mw) else mfo_mw
      aucap_mw:
        first:
          - when: category in ["unlimited", "demand"]
            then: null
          - when: category == "combination"
            then: min(rated.aucap_mw, facility_mw)
            cite: RAA Schedule 9.1 §F(1)(b)
          - then: rated.aucap_mw
      has_factor:
        value: aucap_mw != null and given(installed_mw)
        assume: These rules define no factor. Where the ICAP is known, it is AUCAP over ICAP, up to 1.
      account:
        first:
          - when: aucap_mw == null
            then: "No Accredited UCAP: under these rules the {words(category)} category is not rated by ELCC"
          - when: aucap_mw < rated.aucap_mw
            then: "{aucap_mw} MW: held to the Maximum Facility Output; the ratings alone would give
              {rated.aucap_mw} MW = {rated.product}"
          - then: "{aucap_mw} MW = {rated.product}"
