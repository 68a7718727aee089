constants:
  hydro_control_terms:
    value: {years: 5, peak_hours: 4, ratio: 1.10}
    cite: Manual 21B §2.3

rules:
  hydro_control_period:
    cite: Manual 21B §2.3
    steps:
      counted_from: period_starts

  hydro_control:
    cite: Manual 21B §2.3
    steps:
      needed: '{times: hydro_control_terms.ratio, plus_mw: 0}'

  hydro_reclassification:
    cite: Manual 21B §2.3
    steps:
      retained: given(exceptional_circumstances)
