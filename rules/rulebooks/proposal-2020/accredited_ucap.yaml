rules:
  component_ucap:
    cite: 2020 proposal, Initial PJM Proposal for UCAP

  accredited_ucap:
    cite: 2020 proposal, Initial PJM Proposal for UCAP
    assume: The proposal leaves hydro with storage open; it is treated as Schedule 9.1 later treated it.
