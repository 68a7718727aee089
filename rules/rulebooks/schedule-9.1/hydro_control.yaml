# The tariff has no test of its own, so the draft manual's applies.
constants:
  hydro_control_terms:
    value: {years: 5, peak_hours: 4, share_of_icap: 0.10}
    cite: Manual 21A draft §1.3

rules:
  hydro_control_period:
    cite: Manual 21A draft §1.3
    steps:
      counted_from:
        value: add_years(next_period_starts, -1)
        assume: The one year that the draft looks at is the last of the five.

  hydro_control:
    cite: Manual 21A draft §1.3
    steps:
      needed: '{times: 1, plus_mw: hydro_control_terms.share_of_icap * icap_mw}'

  hydro_reclassification:
    cite: Manual 21A draft §1.3
    assume: Hydro that does not meet the definition of its class is intermittent hydro.
    steps:
      retained:
        first:
          - when: given(exceptional_circumstances)
            outside: The draft gives PJM no discretion to keep the class after a failed test
          - then: false
