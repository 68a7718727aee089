constants:
  averaged_technologies:
    value: [solar, onshore_wind, offshore_wind]
    cite: 2020 proposal, Note on Capacity Interconnection Rights

rules:
  cir_summers:
    cite: 2020 proposal, Note on Capacity Interconnection Rights
    steps:
      hours:
        value: {first: 14, last: 17}
        assume: The 368 hours are those beginning 14 to 17 Eastern, from June to August.

  expected_output:
    title: The output on which a variable resource may request CIRs
    cite: 2020 proposal, Note on Capacity Interconnection Rights
    inputs:
      includes: output_meter
      components: list of component -- All of the resource's
    steps:
      metered: components if component == null else [components[component]]
      whole: '[s for s in summers if s.missing_hours == 0 and len(s.hours_mw) > 0]'
      latest: reverse(sort_by(whole, [s.year for s in whole]))[:cir_summer_count]
      mw:
        first:
          - when: any(c.technology not in averaged_technologies for c in metered)
            then: sum(c.capability_mw for c in metered)
            assume: The CIRs of other limited resources follow ICAP, for which their capability stands.
          - when: given(expected_mw) or len(whole) < cir_summer_count
            then: expected_mw
          - then: max(mean([mean(s.hours_mw) for s in latest]), 0)
            assume: The mean output in the 368 hours is averaged over three summers.
    outputs: [mw]
    explain: It can be expected to reach {mw} MW

  cir_request:
    cite: 2020 proposal, Note on Capacity Interconnection Rights
    steps:
      parts: cir_request_parts(facts)
      generator_mw: >-
        sum(expected_output(m, components=components).mw for m in parts.meters) + parts.unlimited_mw
      eligible_mw:
        first:
          - when: parts.category == "combination" and parts.limited_mw > 0 and not grid_charging
            then: generator_mw
          - then: generator_mw + parts.limited_mw
      most_mw:
        first:
          - when: given(mfo_mw)
            then: min(eligible_mw, mfo_mw)
            assume: No resource is given rights beyond its Maximum Facility Output.
          - then: eligible_mw
