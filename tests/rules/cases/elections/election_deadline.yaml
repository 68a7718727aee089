rule: election_deadline
delivery_year: 2024/25
facts: {auction_opens: 2022-12-07}
cases:
  - {name: The 2023/24 deadline, facts: {auction_delivery_year: 2023/24}, expect: {deadline: 2021-02-15}}
  - name: Hydro with storage had two weeks more
    facts: {auction_delivery_year: 2023/24, stores_water: true}
    expect: {deadline: 2021-03-01}
  - {name: The 2024/25 deadline, facts: {auction_delivery_year: 2024/25}, expect: {deadline: 2021-08-15}}
  - {name: No earlier year has one, facts: {auction_delivery_year: 2022/23}, outside: before 2023/24}
  - name: A first election for the 2025/26 BRA went with its data
    delivery_year: 2025/26
    facts: {auction_delivery_year: 2025/26, auction_opens: 2024-07-17, initial: true}
    expect: {deadline: 2023-12-18}
  - name: A change for that auction had the standing deadline
    delivery_year: 2025/26
    facts: {auction_delivery_year: 2025/26, auction_opens: 2024-07-17}
    expect: {deadline: 2023-08-01}
  - {name: The proposal has none, rulebook: proposal-2020, outside: does not say}
