rules:
  accredited_ucap:
    cite: Manual 21B §4.3
    steps:
      rated_alone: category == "combination" or no_class_rating
      base_mw: icap_mw if category == "unlimited" else nameplate_mw
      rated_mw:
        first:
          - when: category == "demand"
            then: nominated_mw * class_rating
          - when: rated_alone
            then: base_mw * resource_elcc
          - then: base_mw * class_rating * performance_adjustment
      rights_mw:
        cite: Manual 21B §4.3, notes 4 to 6
        first:
          - when: category == "demand"
            then: null
          - when: category == "unlimited" or winter_cir_mw == 0
            then: max(cir_mw, transitional_mw)
          - then: max(cir_mw, transitional_mw, winter_cir_mw)
            assume: Winter CIRs are the whole of the rights held in winter, not an addition to them.
      aucap_mw: min(rated_mw, rights_mw)
      has_factor:
        value: category != "demand"
        cite: Manual 21B §4.4
      product:
        first:
          - when: category == "demand"
            then: "{nominated_mw} MW nominated × {class_rating}"
          - when: rated_alone
            then: "{base_mw} MW × its own ELCC of {resource_elcc}"
          - then: "{base_mw} MW × {class_rating} × {performance_adjustment}"
      rights:
        first:
          - when: rights_mw == cir_mw
            then: "CIRs"
          - when: rights_mw == transitional_mw
            then: "transitional capability"
          - then: "winter CIRs"
      account:
        first:
          - when: aucap_mw < rated_mw
            then: "{aucap_mw} MW: held to the {rights} ({rights_mw} MW); the rating alone would give
              {rated_mw} MW = {product}"
          - then: "{aucap_mw} MW = {product}"
