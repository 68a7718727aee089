types:
  # Noise and the hybrid residual can carry a rating past 1. A percentage given as one is refused.
  rating: number from 0 to 2

  rated_component:
    category: category
    effective_nameplate_mw: quantity
    icap_mw: quantity
    class_rating: rating
    performance_adjustment: quantity
    eford: fraction

  rated_resource:
    includes: rated_component
    nominated_mw: quantity -- Of a Demand Resource
    mfo_mw: quantity -- Maximum Facility Output
    cir_mw: quantity -- Capacity Interconnection Rights
    transitional_mw: quantity = 0 -- Transitional system capability
    winter_cir_mw: quantity = 0 -- All the rights held in winter, where PJM has awarded more
    class_rated: boolean -- Its class gets a rating, as elcc_class decides
    resource_elcc: rating -- Its own ELCC, as a share of nameplate (of ICAP if it is unlimited)
    adjustment_assumed: boolean = false -- The performance adjustment was assumed, not measured
    components: list of rated_component

# Each rulebook supplies the citation, `aucap_mw`, `has_factor` and `account`.
rules:
  accredited_ucap:
    title: Accredited UCAP and its factor
    inputs: rated_resource
    steps:
      no_class_rating: >-
        (given(class_rated) and not class_rated) or (given(resource_elcc) and not given(class_rating))
      # A limited duration resource's nameplate and ICAP are one figure, so either fact will do.
      nameplate_mw: >-
        icap_mw if not given(effective_nameplate_mw) and given(icap_mw) and category == "limited_duration"
        else effective_nameplate_mw
      installed_mw: >-
        effective_nameplate_mw if not given(icap_mw) and category == "limited_duration" else icap_mw
      aucap_factor:
        first:
          - when: not has_factor
            then: null
          - when: installed_mw == 0
            then: 0
            assume: With no ICAP there is nothing to offer, so the factor is 0.
          - when: aucap_mw > installed_mw
            then: 1
            assume: Only the factor is capped at 1. AUCAP itself may exceed ICAP.
          - then: aucap_mw / installed_mw
      above_icap:
        first:
          - when: aucap_factor != null and aucap_mw > installed_mw
            then: "; that is more than its ICAP of {installed_mw} MW, so the factor is held to {aucap_factor}"
          - then: ""
      caveat:
        first:
          - when: given(adjustment_assumed) and adjustment_assumed
            then: "; the performance adjustment is assumed, not measured"
          - then: ""
    outputs: [aucap_mw, aucap_factor]
    explain: "{account}{above_icap}{caveat}"
