rule: data_validation
delivery_year: 2030/31
facts: {item_count: 5, requested_through: 2032/33, answered_on: 2026-09-01, answer_by: 2026-09-01}
cases:
  - name: A validation holds for the one year by default
    expect: {status: validated, valid_through: 2030/31, late: false}
  - name: It may hold as long as was requested
    rulebook: schedule-9.1
    facts: {supported_through: 2032/33, answered_on: 2026-09-02}
    expect: {valid_through: 2032/33, late: true}
  - name: And no longer
    facts: {supported_through: 2033/34}
    refused: that was requested
  - name: Some items may be left out
    facts: {invalid_count: 4, has_reason: true}
    expect: {status: partly_validated}
  - name: Or all
    facts: {invalid_count: 5, has_reason: true}
    expect: {status: invalid}
  - name: Either needs a reason
    facts: {invalid_count: 1}
    refused: in writing
  - name: The proposal has no process
    rulebook: proposal-2020
    outside: no process
