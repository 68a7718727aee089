rules:
  attestation_deadline:
    title: Last day to attest to dual fuel for an auction
    cite: RAA Schedule 9.1 §B(1)
    outside: Gas units have no ELCC class in this rulebook, so there is no dual-fuel attestation

  dual_fuel_attestation:
    title: A dual-fuel attestation
    cite: RAA Schedule 9.1 §B(1)
    outside: Gas units have no ELCC class in this rulebook, so there is no dual-fuel attestation
