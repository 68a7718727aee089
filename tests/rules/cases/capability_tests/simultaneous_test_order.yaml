rule: simultaneous_test_order
delivery_year: 2026/27
facts: {other_plants: 9, notified_on: 2026-04-15, first_day: 2026-08-18, last_day: 2026-08-31}
cases:
  - name: The tenth plant, told on April 15 and given fourteen days
    facts: {other_plants: 9}
    expect: {valid: true}
  - name: An eleventh plant
    facts: {other_plants: 10}
    expect: {valid: false}
  - name: Notice on April 16
    facts: {notified_on: 2026-04-16}
    expect: {valid: false}
  - name: An extension needs no such notice
    facts: {notified_on: 2026-08-25, extends_order: true}
    expect: {valid: true}
  - name: Thirteen days
    facts: {first_day: 2026-08-19}
    expect: {valid: false}
  - name: Days in September
    facts: {last_day: 2026-09-01}
    expect: {valid: false}
