constants:
  cir_percentile:
    value: 95
    cite: Manual 21B §5.1 and §5.2

readings:
  percentile-method:
    cite: Manual 21B §5.2
    text: The manual names a percentile and gives no method for it.
    ours: Linear interpolation between the closest ranks.
    other: The nearest rank.

rules:
  cir_summers:
    steps:
      # Hours ending 11 AM to 10 PM.
      hours: {value: {first: 10, last: 21}}

  output_percentile:
    title: The percentile of hourly summer output
    cite: Manual 21B §5.2
    inputs:
      hours_mw: list of number
    steps:
      net_mw:
        first:
          - when: other_reading("percentile-method")
            then: nearest_rank(hours_mw, cir_percentile)
          - then: percentile(hours_mw, cir_percentile)
    outputs: [mw: 'max(net_mw, 0)']
    explain: The {cir_percentile}th percentile of {len(hours_mw)} hours is {net_mw} MW

  expected_output:
    title: The output on which a variable resource may request CIRs
    cite: Manual 21B §5.1
    inputs: output_meter
    steps:
      hours_mw: '[mw for s in summers if s.missing_hours == 0 for mw in s.hours_mw]'
      mw:
        first:
          - when: given(expected_mw) or len(hours_mw) == 0
            then: expected_mw
          - then: output_percentile(hours_mw=hours_mw).mw
            assume: With no study, the whole summers on record, taken together, show what to expect.
    outputs: [mw]
    explain: It can be expected to reach {mw} MW

  cir_request:
    steps:
      parts: cir_request_parts(facts)
      eligible_mw: sum(expected_output(m).mw for m in parts.meters) + parts.limited_mw + parts.unlimited_mw
      most_mw:
        first:
          - when: >-
              parts.category == "combination"
              and any(c.technology != "reservoir_hydro" for c in components)
            then: min(eligible_mw, mfo_mw)
          - then: eligible_mw

  colocated_cir_shares:
    title: A facility's CIRs, shared among its Co-Located Resources
    cite: Manual 21B §5.1
    inputs:
      facility_cir_mw: quantity
      shares:
        - resource_id: text
          cir_mw: quantity
          most_mw: quantity -- What it could request on its own
    steps:
      total_mw: sum(share.cir_mw for share in shares)
      excesses:
        assume: A resource can be expected to retain as much as it could request on its own.
        value: >-
          ["{s.resource_id} is given {s.cir_mw} MW, and could retain only {s.most_mw} MW"
           for s in shares if s.cir_mw > s.most_mw]
      reasons:
        first:
          - when: total_mw == facility_cir_mw
            then: excesses
          - then: excesses + ["The shares come to {total_mw} MW, and the facility holds {facility_cir_mw} MW"]
    outputs: [accepted: len(reasons) == 0, reasons]
    explain:
      first:
        - when: len(reasons) == 0
          then: "All {facility_cir_mw} MW is shared out, and each resource could retain its share"
        - then: join(reasons, "; ")
