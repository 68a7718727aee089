# Each rulebook supplies `effective_nameplate_mw`, `uncapped_icap_mw` and `rights_mw`.
rules:
  installed_capacity:
    title: Effective Nameplate Capacity and ICAP
    inputs:
      includes: resource
      capmod_total_mw: quantity = null -- What its CAPMODs add up to, where a ledger exists
      pre_loss_cir_mw: quantity = null -- The CIRs before a loss whose cut of ICAP is still to come
      determined_nameplate_mw: quantity -- Set by a determination, in place of mfo_mw
    steps:
      whole: resource_category(facts)
      category: whole.category
      hours: whole.duration_hours
      facility_mw:
        first:
          - when: given(determined_nameplate_mw)
            then: determined_nameplate_mw
          - then: mfo_mw
            assume: With no determination on record, the Maximum Facility Output stands as given.
      parts: >-
        [component_nameplate(components[at], category=whole.categories[at], duration_hours=hours)
         for at in indexes(components)]
      parts_mw: sum(part.effective_nameplate_mw for part in parts)
      reservoir_only: all(part == "combination" for part in whole.categories)
      icap_mw:
        first:
          - when: category == "demand"
            then: null
          - then: min(uncapped_icap_mw, rights_mw, capmod_total_mw)
      bound_by:
        first:
          - when: category == "demand"
            then: null
          - when: (category == "variable" or reservoir_only) and icap_mw == facility_mw
            then: "nameplate"
          - when: icap_mw == uncapped_icap_mw and icap_mw < parts_mw
            then: "mfo"
          - when: icap_mw == uncapped_icap_mw
            then: '"energy" if any(part.energy_limited for part in parts) else "capability"'
          - when: given(pre_loss_cir_mw) and icap_mw == pre_loss_cir_mw and icap_mw > cir_mw
            then: "pre_loss_cir"
          - when: icap_mw == rights_mw
            then: '"cir" if rights_mw == cir_mw else "transitional"'
          - then: "capmods"
      part_nameplates:
        first:
          - when: len(components) == 1
            then: [{category: category, effective_nameplate_mw: effective_nameplate_mw}]
          - then: >-
              [{category: part.category, effective_nameplate_mw: part.effective_nameplate_mw}
               for part in parts]
    outputs:
      - effective_nameplate_mw
      - icap_mw
      - uncapped_icap_mw
      - bound_by
      - components: part_nameplates
    explain:
      first:
        - when: bound_by == "nameplate"
          then: "ICAP is {icap_mw} MW: its whole nameplate"
        - when: bound_by == "capability"
          then: "ICAP is {icap_mw} MW: its net capability"
        - when: bound_by == "cir"
          then: "ICAP is {icap_mw} MW: held to the CIRs; it would otherwise be {uncapped_icap_mw} MW"
        - when: bound_by == "pre_loss_cir"
          then: "ICAP is {icap_mw} MW: held to the CIRs that it had before a loss, until the loss is cut
            from ICAP"
        - when: bound_by == "transitional"
          then: "ICAP is {icap_mw} MW: held to the transitional capability; it would otherwise be
            {uncapped_icap_mw} MW"
        - when: bound_by == "energy"
          then: "ICAP is {icap_mw} MW: counting only the output that its store can hold for {hours} hours"
        - when: bound_by == "mfo"
          then: "ICAP is {icap_mw} MW: held to the Maximum Facility Output; its components give
            {parts_mw} MW"
        - when: bound_by == "capmods"
          then: "ICAP is {icap_mw} MW: the sum of its CAPMODs, which could rise to
            {min(uncapped_icap_mw, rights_mw)} MW"
        - then: "A Demand Resource has no ICAP; it is nominated at {effective_nameplate_mw} MW"

  component_nameplate:
    title: Effective Nameplate Capacity of one component, standing alone
    inputs:
      includes: component
      category: category
      duration_hours: integer from 1 to 1000
    steps:
      sustained_mw:
        first:
          - when: >-
              category == "limited_duration"
              and (technology in ["battery", "pumped_storage"] or given(energy_mwh))
            then: min(capability_mw, (energy_mwh - reserved_mwh) / duration_hours)
          - when: category == "limited_duration"
            then: capability_mw
            assume: A generator with no energy figure holds its capability for its class's duration.
          - when: category == "variable"
            then: capability_mw
            assume: A variable component's stand-alone nameplate is its own capability.
          - then: capability_mw
    outputs:
      - category
      - effective_nameplate_mw: sustained_mw
      - energy_limited: sustained_mw < capability_mw
    explain: Standing alone, it counts for {sustained_mw} MW
