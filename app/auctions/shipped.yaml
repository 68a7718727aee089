# The day on which each auction opens, until a planner edits it. None is from PJM's own pages:
# `secondary` is a third party's account, and `unverified` means that we found no source.
2023/24:
  BRA: {opens: 2022-06-08, source: secondary}
  3IA: {opens: 2023-02-28, source: unverified}
2024/25:
  BRA: {opens: 2022-12-07, source: unverified}
2025/26:
  BRA: {opens: 2024-07-17, source: secondary}
  3IA: {opens: 2025-02-26, source: unverified}
2026/27:
  BRA: {opens: 2025-07-09, source: unverified}
  3IA: {opens: 2026-02-24, source: secondary}
2027/28:
  BRA: {opens: 2025-12-04, source: unverified}
2028/29:
  BRA: {opens: 2026-06-30, source: secondary}
2029/30:
  BRA: {opens: 2026-12-09, source: secondary}
2030/31:
  BRA: {opens: 2027-05-12, source: secondary}
