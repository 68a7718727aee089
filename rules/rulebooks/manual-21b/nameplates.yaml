constants:
  modern_agreements_from:
    value: 2000-01-01
    cite: Manual 21B §7.1
  degradation_report_years:
    value: 5
    cite: Manual 21B §7.2

rules:
  peak_output:
    title: A resource's highest hourly output
    cite: Manual 21B §7.1
    inputs: agreement_member
    steps:
      mw:
        first:
          - when: not given(peak_mw)
            then: estimated_peak_mw
          - when: missing_hours == 0
            then: peak_mw
          - then: max(peak_mw, estimated_peak_mw)
            assume: A record with gaps is taken as immature. It needs an estimate, which it can only raise.
    outputs: [mw]
    explain: Its highest hourly output is {mw} MW

  nameplate_determination:
    cite: Manual 21B §7.1
    steps:
      is_modern:
        first:
          - when: not has_agreement
            then: false
          - when: given(agreement_executed_on)
            then: agreement_executed_on >= modern_agreements_from
          - then: true
            assume: With no agreement date, the Maximum Facility Output is the nameplate.
      own_mw: '[r.submitted_mw if given(r.submitted_mw) else peak_output(r).mw for r in resources]'
      peaks_mw: '[peak_output(r).mw for r in resources]'
      determined:
        first:
          - when: not is_modern
            then: {mw: own_mw, basis: "submitted_or_highest_output"}
          - when: len(resources) == 1 and not given(resources[0].stated_share_mw)
            then: {mw: [mfo_mw], basis: "maximum_facility_output"}
          - when: all(given(r.stated_share_mw) for r in resources)
            then: '{mw: [r.stated_share_mw for r in resources], basis: "stated_shares"}'
          - when: all(given(r.submitted_mw) for r in resources) and sum(own_mw) <= mfo_mw
            then: {mw: own_mw, basis: "submitted_values"}
          - when: all(given(r.submitted_mw) for r in resources)
            then: '{mw: [mfo_mw * mw / sum(own_mw) for mw in own_mw], basis: "submitted_values"}'
            assume: Submitted values that exceed the Maximum Facility Output share it in proportion.
          - when: any(given(r.stated_share_mw) or given(r.submitted_mw) for r in resources)
            refuse: Give a stated share, or a submitted value, for every resource of the agreement or for none
          - when: sum(peaks_mw) == 0
            refuse: The resources have no output by which to share the Maximum Facility Output
          - then: '{mw: [mfo_mw * mw / sum(peaks_mw) for mw in peaks_mw], basis: "shares_by_highest_output"}'

  reduction_notice:
    title: A notice of a permanent reduction, or a report of cell degradation
    cite: Manual 21B §7.1 and §7.2
    inputs:
      kind: one of power, conversion, energy, degradation
      category: category -- Of the whole resource
      technology: technology -- Of the component
      reserved_mwh: quantity = 0
      before: quantity -- MW of nameplate, MWh of storage, or the fraction of effectiveness
      after: quantity
    steps:
      of_energy: kind in ["energy", "degradation"]
      reasons:
        reasons:
          - when: kind == "power" and category not in ["variable", "combination"]
            then: "A reduction in power is notified for variable and combination resources; others use a CAPMOD"
          - when: kind == "conversion" and category != "variable"
            then: "A reduction in conversion is notified only for a variable resource"
          - when: kind == "energy" and technology not in ["battery", "pumped_storage"]
            then: "The component is not a store"
          - when: kind == "degradation" and technology != "battery"
            then: "Cell degradation is reported only for a battery"
          - when: after > before or (after == before and kind != "degradation")
            then: "{after} is not a reduction from {before}"
          - when: of_energy and after < reserved_mwh
            then: "{after} MWh is less than the {reserved_mwh} MWh held for firm commitments"
      reduces:
        first:
          - when: len(reasons) > 0
            then: null
          - when: of_energy
            then: "stored_energy"
          - when: kind == "power"
            then: "nameplate"
            assume: A lower maximum power lowers the nameplate; a loss of conversion, the adjustment.
          - then: "performance_adjustment"
    outputs: [accepted: len(reasons) == 0, reasons, reduces]
    explain:
      first:
        - when: reduces == null
          then: join(reasons, "; ")
        - then: "The change from {before} to {after} is recognised in its {words(reduces)}"

  degradation_report:
    title: When a battery's cell degradation must next be reported
    cite: Manual 21B §7.2
    inputs:
      technology: technology
      since: date -- The day of the last report, or the start of the battery's record
    steps:
      due_on:
        first:
          - when: technology == "battery"
            then: add_years(since, degradation_report_years)
            assume: The five years run from the last report, or from the start of the battery's record.
          - then: null
    outputs: [due_on]
    explain:
      first:
        - when: due_on == null
          then: "Only a battery reports cell degradation"
        - then: "The next report is due by {due_on}"
