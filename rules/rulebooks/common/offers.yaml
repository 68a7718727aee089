types:
  offered_capacity:
    aucap_mw: quantity = null -- Null where the resource has none
    accredited: boolean = false -- Its accreditation for the year was decided, with or without an AUCAP
    held_mw: quantity = 0 -- Already on offer, cleared or committed to an FRR plan for the year

constants:
  offer_step_mw:
    value: 0.1
    assume: Offers are made in tenths of a MW, so a smaller remainder is not withheld capacity.

rules:
  offer_position:
    title: How much of its Accredited UCAP a resource has left to offer
    cite: RAA Schedule 9.1 §J
    inputs: offered_capacity
    checks:
      - when: accredited and aucap_mw == null
        outside: These rules do not rate this resource by ELCC; what it may offer is in Manual 18
    steps:
      limit_mw: 0 if aucap_mw == null else aucap_mw
      available_mw: max(limit_mw - held_mw, 0)
      excess_mw: max(held_mw - limit_mw, 0)
    outputs: [available_mw, excess_mw]
    explain:
      first:
        - when: excess_mw > 0
          then: "{held_mw} MW is offered or committed, which is {excess_mw} MW more than it may provide"
        - then: "{held_mw} MW is offered or committed, and {available_mw} MW is left"

  offer:
    title: Whether a Sell Offer or FRR commitment fits the Accredited UCAP
    cite: RAA Schedule 9.1 §J
    inputs:
      includes: offered_capacity
      kind: one of sell_offer, frr_commitment = sell_offer
      ucap_mw: quantity
      must_offer: boolean -- It is under the must-offer obligation of Tariff Attachment DD §6.6
    steps:
      available_mw: offer_position(facts).available_mw
      reasons:
        every:
          - when: aucap_mw == null
            then: "It has no Accredited UCAP for {delivery_year}"
          - when: aucap_mw != null and ucap_mw > available_mw
            then: "{ucap_mw} MW is more than the {available_mw} MW left of its Accredited UCAP of {aucap_mw} MW"
          - when: kind == "sell_offer" and available_mw - ucap_mw >= offer_step_mw and must_offer
            then: "It is under the must-offer obligation, and would hold back {available_mw - ucap_mw} MW"
            assume: A Sell Offer is the total of its segments, and FRR commitments are entered before it.
    outputs: [accepted: len(reasons) == 0, reasons, available_mw]
    explain:
      first:
        - when: len(reasons) == 0
          then: "{ucap_mw} MW fits within the {available_mw} MW left of its Accredited UCAP"
        - then: "Refused. {join(reasons, '. ')}"
