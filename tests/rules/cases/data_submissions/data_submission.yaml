rule: data_submission
delivery_year: 2030/31
facts: {submitted_on: 2026-08-01, deadline: 2026-08-01, valid_through: 2030/31}
cases:
  - name: The deadline includes its day
    expect: {accepted: true, late: false, answer_by: 2026-09-01}
  - name: The next day is late
    rulebook: schedule-9.1
    facts: {submitted_on: 2026-08-02}
    expect: {accepted: true, late: true}
  - name: The answer is due on the September 1 that follows
    facts: {submitted_on: 2026-09-01}
    expect: {answer_by: 2027-09-01}
  - name: It must hold for its own year at least
    facts: {valid_through: 2029/30}
    refused: valid_through
  - name: Each missing item is named
    facts: {required: [a, b, c], provided: [b]}
    expect: {reasons: ["These required items are missing: a, c"]}
  - name: A history runs through the last May 31
    facts: {has_series: true, series_through: 2026-05-31}
    expect: {accepted: true}
  - name: A day short is refused
    facts: {has_series: true, series_through: 2026-05-30}
    expect: {accepted: false}
  - name: The inventory may be 1% off power times hours
    facts: {components: [{power_mw: 25.25, hours_at_maximum: 4, energy_mwh: 100, reserved_mwh: 100}]}
    expect: {accepted: true}
  - name: No further, and no more than it may be reserved
    facts: {components: [{power_mw: 25.26, hours_at_maximum: 4, energy_mwh: 100, reserved_mwh: 100.1}]}
    expect:
      reasons:
        - The storage inventory is not the maximum output times its hours
        - More energy is held for commitments than is stored
  - name: Black start holds energy
    facts: {components: [{black_start_mw: 5, reserved_mwh: 0}]}
    expect: {accepted: false}
  - name: Data does not change the duration class
    facts: {stated_duration_hours: 6, duration_hours: 4}
    expect: {accepted: false}
  - name: A reservoir may reach its limits, and pass its ICAP outside summer
    facts:
      mfo_mw: 110
      icap_mw: 100
      cir_mw: 100
      transitional_mw: 110
      components: [{maximum_power_mw: [110, 110, 110, 110, 110, 100, 100, 100, 110, 110, 110, 110]}]
    expect: {accepted: true}
  - name: Beyond them it is refused for each
    facts:
      mfo_mw: 110
      icap_mw: 100
      cir_mw: 105
      components: [{maximum_power_mw: [110.1, 90, 90, 90, 90, 90, 90, 100.1, 90, 90, 90, 90]}]
    expect:
      reasons:
        - Maximum Power exceeds the Maximum Facility Output of 110 MW
        - Summer Maximum Power exceeds the ICAP of 100 MW
        - Maximum Power exceeds the interconnection rights of 105 MW
  - name: The draft has no such limits
    rulebook: manual-21a-draft
    facts: {mfo_mw: 1, components: [{maximum_power_mw: [9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9]}]}
    expect: {accepted: true}
  - name: The proposal has no process
    rulebook: proposal-2020
    outside: no process
