rule: applicable_posting
delivery_year: 2026/27
facts:
  postings:
    - {id: 1, status: preliminary, posted_on: 2022-12-31, rulebook: schedule-9.1}
    - {id: 4, status: preliminary, posted_on: 2025-01-10, rulebook: manual-21b}
    - {id: 2, status: preliminary, posted_on: 2025-02-28, rulebook: manual-21b}
    - {id: 3, status: final, posted_on: 2025-12-15, rulebook: manual-21b}
    - {id: 5, status: preliminary, posted_on: 2026-02-01, rulebook: manual-21b}
    - {id: 6, status: final, posted_on: 2026-03-01, rulebook: manual-21b}
    - {id: 7, status: final, posted_on: 2026-03-01, rulebook: manual-21b}
cases:
  - name: Nothing applies before the first posting
    facts: {as_of: 2022-12-30}
    expect: {posting_id: null}
    explains: No ratings had been posted
  - name: A posting applies from its own day
    facts: {as_of: 2022-12-31}
    expect: {posting_id: 1}
  - name: Average ratings apply until Manual 21B takes effect
    facts: {as_of: 2024-04-24}
    expect: {posting_id: 1}
  - name: Then they lapse
    facts: {as_of: 2024-04-25}
    expect: {posting_id: null}
    explains: since been replaced
  - name: They do not lapse in a year of Schedule 9.1
    delivery_year: 2024/25
    facts: {as_of: 2024-04-25}
    expect: {posting_id: 1}
  - name: The day of posting counts, and not the order of recording
    facts: {as_of: 2025-12-14}
    expect: {posting_id: 2}
  - name: A final posting outranks a later preliminary one
    facts: {as_of: 2026-02-01}
    expect: {posting_id: 3}
    explains: The final ratings of
  - name: Schedule 9.1 agrees
    rulebook: schedule-9.1
    facts: {as_of: 2026-02-01}
    expect: {posting_id: 3}
  - name: So does the proposal
    rulebook: proposal-2020
    facts: {as_of: 2026-02-01}
    expect: {posting_id: 3}
  - name: The draft takes the most recent, whatever its status
    rulebook: manual-21a-draft
    facts: {as_of: 2026-02-01}
    expect: {posting_id: 5}
  - name: Of two on one day, the one recorded last is the correction
    facts: {as_of: 2026-03-01}
    expect: {posting_id: 7}
