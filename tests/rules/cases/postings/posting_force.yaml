rule: posting_force
delivery_year: 2026/27
facts: {status: preliminary, posted_on: 2022-12-31, as_of: 2022-12-31, auction_days: []}
cases:
  - name: Final ratings posted five months ahead are on time
    facts: {status: final, posted_on: 2026-01-01}
    expect: {binding: true, on_time: true}
  - name: A day later they are late, and still bind
    facts: {status: final, posted_on: 2026-01-02}
    expect: {binding: true, on_time: false}
  - name: Ratings posted for an auction bind
    rulebook: schedule-9.1
    facts: {for_auction: BRA}
    expect: {binding: true, on_time: null}
  - name: An auction by the end of the next calendar year makes them bind
    rulebook: manual-21a-draft
    facts: {auction_days: [2023-12-31]}
    expect: {binding: true}
  - name: One after that leaves them indicative
    rulebook: proposal-2020
    facts: {auction_days: [2024-01-01]}
    expect: {binding: false}
    explains: only indicative
  - name: They bind once that auction has come
    facts: {auction_days: [2024-01-01], as_of: 2024-01-01}
    expect: {binding: true}
  - name: The December 2022 ratings for 2024/25 did not bind, as its auction was past
    delivery_year: 2024/25
    facts: {auction_days: [2022-12-07]}
    expect: {binding: false}
  - name: They bind the delivery year that starts in the next calendar year
    delivery_year: 2023/24
    expect: {binding: true}
