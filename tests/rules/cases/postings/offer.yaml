rule: offer
delivery_year: 2026/27
facts: {aucap_mw: 35, accredited: true}
cases:
  - name: The whole AUCAP may be offered
    facts: {ucap_mw: 35}
    expect: {accepted: true, reasons: []}
  - name: A millionth more may not
    rulebook: schedule-9.1
    facts: {ucap_mw: 35.000001}
    expect: {accepted: false}
  - name: What is already committed counts
    rulebook: manual-21a-draft
    facts: {ucap_mw: 16, held_mw: 20}
    expect: {accepted: false, available_mw: 15}
  - name: Without the must-offer obligation it may offer less
    rulebook: proposal-2020
    facts: {ucap_mw: 10, must_offer: false}
    expect: {accepted: true}
  - name: With it, a tenth of a MW may not be held back
    facts: {ucap_mw: 34.9, must_offer: true}
    expect: {accepted: false}
    explains: must-offer
  - name: Less than a tenth may
    facts: {ucap_mw: 34.91, must_offer: true}
    expect: {accepted: true}
  - name: Offering less turns on the obligation
    facts: {ucap_mw: 10}
    missing: must_offer
  - name: An FRR commitment may be for a part
    facts: {ucap_mw: 10, kind: frr_commitment}
    expect: {accepted: true}
  - name: A resource that is not accredited can offer nothing
    facts: {ucap_mw: 1, aucap_mw: null, accredited: false}
    expect: {accepted: false, available_mw: 0}
  - name: Before 2025/26 a thermal unit's limit is not in these rules
    delivery_year: 2024/25
    facts: {ucap_mw: 1, aucap_mw: null}
    outside: Manual 18
  - name: A lower AUCAP leaves an excess
    rule: offer_position
    facts: {held_mw: 40}
    expect: {available_mw: 0, excess_mw: 5}
  - name: Otherwise the rest is available
    rule: offer_position
    facts: {held_mw: 30}
    expect: {available_mw: 5, excess_mw: 0}
