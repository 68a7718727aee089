rule: floor_issue
rulebook: manual-21a-draft
delivery_year: 2024/25
facts: {cohort: 2021, class_rated: true, effective_nameplate_mw: 100}
cases:
  - name: The first cohort is 2021
    expect: {issued: true}
  - name: There is none before it
    facts: {cohort: 2020}
    expect: {issued: false}
  - name: A class with no rating has no floor
    facts: {class_rated: false}
    expect: {issued: false}
  - name: Floors are not transferable
    facts: {transferred_from: OLD}
    expect: {reasons: [Floors cannot be transferred from another resource]}
  - name: They do not change without a ground
    facts: {held_cohort: 2021, held_nameplate_mw: 100}
    expect: {issued: false}
  - name: They do with one
    facts: {held_cohort: 2021, held_nameplate_mw: 100, ground: portfolio_exceeded}
    expect: {issued: true}
  - name: A ground needs floors to change
    facts: {ground: diminished}
    expect: {issued: false}
  - name: The cohort stays, and an uprate stands apart
    facts: {held_cohort: 2022, held_nameplate_mw: 99.9, ground: changed_class}
    expect:
      reasons: [It stays in the 2022 cohort, "An uprate is a separate resource, with floors of its own"]
  - name: No other rulebook has floors
    rulebook: manual-21b
    outside: Only the draft
