rule: data_deadline
cases:
  - name: Data is due on August 1 of the year before the auction
    delivery_year: 2030/31
    facts: {auction_opens: 2027-05-12, auction_source: secondary}
    expect: {deadline: 2026-08-01}
    explains: (secondary)
  - name: The 2025/26 Base Residual Auction had a day of its own
    delivery_year: 2025/26
    facts: {auction_opens: 2024-07-17}
    expect: {deadline: 2023-12-18}
  - name: Its incremental auction did not
    delivery_year: 2025/26
    facts: {auction_opens: 2025-02-26, auction_name: 3IA}
    expect: {deadline: 2024-08-01}
  - name: An announced deadline comes first
    delivery_year: 2030/31
    facts: {auction_opens: 2027-05-12, announced_deadline: 2026-10-01}
    expect: {deadline: 2026-10-01}
  - name: The first years follow the draft's table
    delivery_year: 2023/24
    facts: {auction_opens: 2022-06-08, technologies: [battery]}
    expect: {deadline: 2021-02-15}
  - name: Hydro with storage had two weeks more
    delivery_year: 2023/24
    facts: {auction_opens: 2022-06-08, technologies: [pumped_storage]}
    expect: {deadline: 2021-03-01}
  - name: The table ends with 2025/26
    delivery_year: 2025/26
    rulebook: schedule-9.1
    facts: {auction_opens: 2024-07-17}
    expect: {deadline: 2022-02-15}
  - name: An incremental auction of those years takes August 1
    delivery_year: 2023/24
    facts: {auction_opens: 2023-02-28, auction_name: 3IA}
    expect: {deadline: 2022-08-01}
  - name: The tariff's August 15 starts with 2026/27
    delivery_year: 2026/27
    rulebook: schedule-9.1
    facts: {auction_opens: 2025-07-09}
    expect: {deadline: 2024-08-15}
  - name: The draft keeps August 1
    delivery_year: 2026/27
    rulebook: manual-21a-draft
    facts: {auction_opens: 2025-07-09}
    expect: {deadline: 2024-08-01}
  - name: The proposal sets none
    delivery_year: 2026/27
    rulebook: proposal-2020
    outside: no process
