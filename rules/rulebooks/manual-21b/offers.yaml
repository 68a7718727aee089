rules:
  offer_position:
    cite: Manual 21B §4.3

  offer:
    cite: Manual 21B §4.3
