rule: hydro_control_period
delivery_year: 2026/27
cases:
  - name: A period from mid-summer ends in the sixth summer
    facts: {period_starts: 2021-07-01}
    expect: {next_period_starts: 2026-07-01}
    explains: 460 summer days, from 2021-07-01 to 2026-06-30
  - {name: Five years from February 29, facts: {period_starts: 2024-02-29}, expect: {next_period_starts: 2029-02-28}}
  - {name: The proposal has no test, rulebook: proposal-2020, outside: undecided}
