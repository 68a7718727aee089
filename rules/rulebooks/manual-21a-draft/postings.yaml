rules:
  applicable_posting:
    cite: Manual 21A draft §2.1
    steps:
      candidates: usable

  posting_force:
    cite: Manual 21A draft §2.1

  final_posting_day:
    cite: Manual 21A draft §2.1

  posting_schedule:
    cite: Manual 21A draft §2.1
