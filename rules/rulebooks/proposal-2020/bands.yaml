rules:
  rating_band:
    title: A class rating rounded into its band
    cite: 2020 proposal, Design Component 2
    inputs:
      class_rating: rating
      band_width: fraction -- The proposal illustrates bands but sets no width
    checks:
      - when: band_width == 0
        refuse: band_width must be above 0
    steps:
      banded_rating:
        value: round(class_rating / band_width) * band_width
        assume: Bands are centred on multiples of their width, and a rating on an edge goes up.
    outputs: [banded_rating]
    explain: "{class_rating} is posted as {banded_rating}, the middle of its band of {band_width}"
