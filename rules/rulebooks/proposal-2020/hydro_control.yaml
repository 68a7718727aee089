rules:
  hydro_control_period:
    title: The days of a hydro control test
    cite: 2020 proposal, Treatment of Hydro Resources with Storage Reservoir
    outside: The proposal leaves the treatment of reservoir hydro undecided

  hydro_control:
    title: The five-yearly control test of reservoir hydro
    cite: 2020 proposal, Treatment of Hydro Resources with Storage Reservoir
    outside: The proposal leaves the treatment of reservoir hydro undecided

  hydro_reclassification:
    title: The class of reservoir hydro after its control test
    cite: 2020 proposal, Treatment of Hydro Resources with Storage Reservoir
    outside: The proposal leaves the treatment of reservoir hydro undecided
