types:
  rated_component:
    floor_rating: rating = null -- The guaranteed minimum rating of its cohort

readings:
  floor-is-minimum:
    cite: Manual 21A draft §3.1
    text: The rating that applies is the "lesser" of the class rating and its guaranteed minimum.
    ours: The greater of the two, since a floor that lowered the rating would guarantee nothing.
    other: The lesser of the two, as written.

rules:
  component_ucap:
    cite: Manual 21A draft §3.1
    steps:
      rating:
        first:
          - when: floor_rating == null
            then: class_rating
          - when: other_reading("floor-is-minimum")
            then: min(class_rating, floor_rating)
          - then: max(class_rating, floor_rating)

  accredited_ucap:
    cite: Manual 21A draft §3.1
    checks:
      - when: floor_rating != null and (category == "combination" or no_class_rating)
        refuse: A floor_rating goes with a class_rating; a hybrid's floors go on its components
