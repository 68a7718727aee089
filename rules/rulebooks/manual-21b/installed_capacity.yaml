rules:
  component_nameplate:
    cite: Manual 21B §2.2 and §6.1

  installed_capacity:
    cite: Manual 21B §6
    steps:
      rights_mw:
        value: max(cir_mw, transitional_mw, pre_loss_cir_mw)
        cite: Manual 21B §6, note 7
      uncapped_icap_mw:
        first:
          - when: category == "variable" or reservoir_only
            then: facility_mw
            cite: Manual 21B §6.1.1 and §6.1.3
          - when: category == "unlimited"
            then: parts_mw
            cite: Manual 21B §6.1.4
          - when: category == "demand"
            then: null
          - then: min(parts_mw, facility_mw)
            cite: Manual 21B §6.1.2 and §6.1.3
      effective_nameplate_mw:
        first:
          - when: category in ["variable", "combination"]
            then: facility_mw
            cite: Manual 21B §7.1
          - when: category == "limited_duration"
            then: icap_mw
            cite: Manual 21B §7.2
          - then: parts_mw
            assume: An unlimited or demand resource has no defined nameplate; its capability stands in.
