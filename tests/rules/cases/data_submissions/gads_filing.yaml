rule: gads_filing
delivery_year: 2026/27
facts: {technologies: [solar, battery], month: 2026-12-01, as_of: 2027-01-21}
cases:
  - name: Data is due on the 20th of the next month
    facts: {filed_on: 2027-01-20}
    expect: {status: on_time, due_on: 2027-01-20}
  - name: On the 21st it is late
    facts: {filed_on: 2027-01-21}
    expect: {status: late, assumed_forced_outage: false}
  - name: It is awaited through the 20th
    facts: {as_of: 2027-01-20}
    expect: {status: awaited, assumed_forced_outage: false}
  - name: Then the month is a forced outage
    expect: {status: missing, assumed_forced_outage: true}
  - name: Wind and solar file none
    facts: {technologies: [offshore_wind, solar]}
    expect: {status: not_required, due_on: null}
  - name: A month is filed once it is over
    facts: {filed_on: 2026-12-31}
    refused: before 2027-01-01
  - name: The earlier years' manuals are lacking
    delivery_year: 2024/25
    outside: do not have
