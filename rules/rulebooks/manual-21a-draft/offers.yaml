rules:
  offer_position:
    cite: Manual 21A draft §2.1

  offer:
    cite: Manual 21A draft §2.1
