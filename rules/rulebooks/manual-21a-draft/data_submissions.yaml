constants:
  data_deadline_day:
    value: {month: 8, day: 1}
    cite: Manual 21A draft §5.1

rules:
  data_deadline:
    cite: Manual 21A draft §5.1
