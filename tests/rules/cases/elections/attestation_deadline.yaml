rule: attestation_deadline
facts: {auction_opens: 2027-05-31}
cases:
  - {name: The last day of May keeps August 1, delivery_year: 2025/26, expect: {deadline: 2026-08-01}}
  - {name: The year before Manual 21B has no attestation, delivery_year: 2024/25, outside: no ELCC class}
