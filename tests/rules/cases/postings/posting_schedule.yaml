rule: posting_schedule
delivery_year: 2026/27
facts: {postings: []}
cases:
  - name: Final ratings are awaited through January 1
    facts: {as_of: 2026-01-01}
    expect:
      final: awaited
      final_due_on: 2026-01-01
      preliminary_years: [2027/28, 2028/29, 2029/30, 2030/31, 2031/32, 2032/33, 2033/34, 2034/35, 2035/36]
  - name: Then they are overdue
    rulebook: schedule-9.1
    facts: {as_of: 2026-01-02}
    expect: {final: overdue}
  - name: Posted after that, they are late
    rulebook: manual-21a-draft
    facts: {as_of: 2026-02-01, postings: [{delivery_year: 2026/27, status: final, posted_on: 2026-01-02}]}
    expect: {final: late}
  - name: A preliminary posting a year old no longer counts
    rulebook: proposal-2020
    facts:
      as_of: 2026-02-01
      postings:
        - {delivery_year: 2026/27, status: final, posted_on: 2026-01-01}
        - {delivery_year: 2027/28, status: preliminary, posted_on: 2025-01-01}
        - {delivery_year: 2028/29, status: preliminary, posted_on: 2025-01-02}
    expect:
      final: on_time
      years_not_posted: [2027/28, 2029/30, 2030/31, 2031/32, 2032/33, 2033/34, 2034/35, 2035/36]
