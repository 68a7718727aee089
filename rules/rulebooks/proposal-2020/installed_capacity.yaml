# The proposal's linear derating is the X-hour rule that Schedule 9.1 kept.
rules:
  component_nameplate:
    cite: 2020 proposal, Initial PJM Proposal for ICAP

  installed_capacity:
    cite: 2020 proposal, Initial PJM Proposal for ICAP
    steps:
      reservoir_mw: min(parts_mw, facility_mw)
