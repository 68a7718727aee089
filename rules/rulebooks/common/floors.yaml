# Only the draft of Manual 21A has floors.
rules:
  floor_issue:
    title: Whether a table of floors may be issued or changed
    cite: Manual 21A draft §7.2
    outside: Only the draft of Manual 21A has floors

  applicable_floors:
    title: Whether the floors issued to a resource apply to it
    cite: Manual 21A draft §7.2
    inputs:
      issued_class: text
      elcc_class: text = null
      issued_nameplate_mw: quantity
      effective_nameplate_mw: quantity
    steps:
      floors_apply: false
    outputs: [floors_apply]
    explain:
      first:
        - when: floors_apply
          then: "The floors issued for {issued_nameplate_mw} MW of {issued_class} apply"
        - then: "No floor applies: floors hold only under the draft, in the class for which they were issued"
