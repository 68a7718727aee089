# The draft leaves the arithmetic of floors open, so their values are inputs.
constants:
  first_floor_cohort:
    value: 2021
    cite: Manual 21A draft §2.1

rules:
  floor_issue:
    replaces: true
    title: Whether a table of floors may be issued or changed
    cite: Manual 21A draft §7.2
    inputs:
      cohort: integer
      class_rated: boolean
      effective_nameplate_mw: quantity
      held_cohort: integer = null -- Of the floors that it already holds
      held_nameplate_mw: quantity = null
      transferred_from: text = null -- Another resource, to which these floors were issued
      ground: >-
        one of misrepresented, diminished, changed_class, class_redefined, portfolio_exceeded = null
    steps:
      reasons:
        every:
          - when: cohort < first_floor_cohort
            then: "The first cohort is that of {first_floor_cohort}"
          - when: not class_rated
            then: "A floor is a minimum class rating, and its class has no rating"
          - when: transferred_from != null
            then: "Floors cannot be transferred from another resource"
          - when: held_cohort != null and ground == null
            then: "Floors once issued change only on one of the five grounds"
          - when: held_cohort == null and ground != null
            then: "It holds no floors to change"
          - when: held_cohort != null and cohort != held_cohort
            then: "It stays in the {held_cohort} cohort"
            assume: A change of floors does not move a resource to another cohort.
          - when: held_nameplate_mw != null and effective_nameplate_mw > held_nameplate_mw
            then: "An uprate is a separate resource, with floors of its own"
    outputs: [issued: len(reasons) == 0, reasons]
    explain:
      first:
        - when: len(reasons) == 0
          then: "Floors are issued in the {cohort} cohort"
        - then: "Refused. {join(reasons, '. ')}"

  applicable_floors:
    checks:
      - when: floors_apply and effective_nameplate_mw > issued_nameplate_mw
        refuse: >-
          Its floors were issued for {issued_nameplate_mw} MW, and an uprate has floors of its own:
          register the other {effective_nameplate_mw - issued_nameplate_mw} MW as a separate resource
    steps:
      floors_apply: elcc_class == issued_class
