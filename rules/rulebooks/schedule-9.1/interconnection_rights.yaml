rules:
  cir_summers:
    cite: RAA Schedule 9.1 §G
    steps:
      hours:
        outside: CIRs for these years are judged under Manual 21, which we do not have

  cir_request:
    cite: RAA Schedule 9.1 §G
    steps:
      most_mw:
        outside: Requests for CIRs in these years are under Manual 21, which we do not have

  colocated_cir_shares:
    title: A facility's CIRs, shared among its Co-Located Resources
    cite: RAA Schedule 9.1 §G
    outside: Requests for CIRs in these years are under Manual 21, which we do not have

  cir_retention:
    title: CIRs retained or lost after a summer
    cite: RAA Schedule 9.1 §G
    outside: CIR retention for these years is in Manual 21, which we do not have

  cir_loss_shares:
    title: A loss of pooled CIRs, unit by unit
    cite: RAA Schedule 9.1 §G
    outside: CIR retention for these years is in Manual 21, which we do not have

  cir_outlook:
    title: Whether CIRs are at risk in a summer, and the MW that keeps them
    cite: RAA Schedule 9.1 §G
    outside: CIR retention for these years is in Manual 21, which we do not have
