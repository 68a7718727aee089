rule: data_standing
delivery_year: 2030/31
facts: {as_of: 2026-05-31, must_submit: true}
cases:
  - name: A planned unit with no data is rated on its apparent class
    facts: {planned: true}
    expect: {basis: apparent_class, owed: true}
  - name: A class with no duty owes nothing
    rulebook: schedule-9.1
    facts: {must_submit: false}
    expect: {basis: registry, owed: false, reasons: []}
  - name: Valid data need not be sent again
    facts: {has_validated: true, latest: validated, series_through: 2025-05-31}
    expect: {basis: validated_data, owed: false}
  - name: Until another May 31 has passed
    facts: {has_validated: true, latest: validated, series_through: 2025-05-31, as_of: 2026-06-01}
    expect: {owed: true}
  - name: Invalid data, a changed plant and a changed template each call for it again
    facts: {latest: invalid, data_changed: true, template_changed: true}
    expect:
      reasons:
        - PJM did not find all of the data valid
        - The resource has changed since the data was submitted
        - More items are now required
  - name: The proposal has no process
    rulebook: proposal-2020
    outside: no process
