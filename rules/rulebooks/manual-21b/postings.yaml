constants:
  marginal_method_from:
    value: 2024-04-25
    cite: Manual 21B, cover

rules:
  applicable_posting:
    cite: Manual 21B §3
    steps:
      usable:
        value: >-
          [p for p in posted
           if p.rulebook == "manual-21b" or not p.posted_on < marginal_method_from <= as_of]
        assume: Ratings posted under an earlier method lapsed when this manual took effect.

  posting_force:
    cite: Manual 21B §3

  final_posting_day:
    cite: Manual 21B §3

  posting_schedule:
    cite: Manual 21B §3

  adjustment_carry_over:
    cite: Manual 21B §3

  assumed_adjustment:
    cite: Manual 21B §4.2
    steps:
      needs_none: category in ["demand", "combination"]
