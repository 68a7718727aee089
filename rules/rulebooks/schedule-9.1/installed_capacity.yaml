rules:
  component_nameplate:
    cite: RAA Schedule 9.1 §G

  installed_capacity:
    cite: RAA Schedule 9.1 §G
    steps:
      rights_mw:
        first:
          - when: category in ["variable", "unlimited"] or reservoir_only
            then: max(cir_mw, transitional_mw)
            assume: >-
              Manual 21 sets the ICAP of variable, unlimited and reservoir resources, and we lack it.
              They are held to their rights, as Manual 21B later held them.
          - then: null
      reservoir_mw: facility_mw
      uncapped_icap_mw:
        first:
          - when: category == "variable"
            then: facility_mw
          - when: reservoir_only
            then: reservoir_mw
          - when: category == "combination"
            then: min(parts_mw, facility_mw)
          - when: category == "demand"
            then: null
          - when: category == "limited_duration" and given(facility_mw)
            then: min(parts_mw, facility_mw)
            assume: A store cannot sustain more than its Maximum Facility Output.
          - then: parts_mw
      effective_nameplate_mw:
        cite: Manual 21A draft §4
        first:
          - when: category in ["variable", "combination"]
            then: facility_mw
          - when: category == "limited_duration"
            then: uncapped_icap_mw
          - then: parts_mw
            assume: An unlimited or demand resource has no defined nameplate; its capability stands in.
