rule: applicable_floors
rulebook: manual-21a-draft
delivery_year: 2024/25
facts: {issued_class: storage_4h, elcc_class: storage_4h, issued_nameplate_mw: 50, effective_nameplate_mw: 50}
cases:
  - name: Floors apply in their class
    expect: {floors_apply: true}
  - name: And in no other
    facts: {elcc_class: storage_6h}
    expect: {floors_apply: false}
  - name: They do not stretch to an uprate
    facts: {effective_nameplate_mw: 50.1}
    refused: separate resource
  - name: Schedule 9.1 has none
    rulebook: schedule-9.1
    expect: {floors_apply: false}
