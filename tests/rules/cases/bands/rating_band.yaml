rule: rating_band
rulebook: proposal-2020
delivery_year: 2024/25
cases:
  - name: A rating just under the edge of a band goes down
    facts: {class_rating: 0.4249, band_width: 0.05}
    expect: {banded_rating: 0.4}
  - name: A rating on the edge of a band goes up
    facts: {class_rating: 0.425, band_width: 0.05}
    expect: {banded_rating: 0.45}
  - name: A wider band holds both
    facts: {class_rating: 0.425, band_width: 0.1}
    expect: {banded_rating: 0.4}
  - name: The proposal sets no width, so one must be given
    facts: {class_rating: 0.425}
    missing: band_width
  - name: A band with no width is refused
    facts: {class_rating: 0.425, band_width: 0}
    refused: band_width
