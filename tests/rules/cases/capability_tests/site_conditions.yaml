rule: site_conditions
delivery_year: 2026/27
cases:
  - name: Wet and dry towers need both temperatures
    facts: {technology: steam, cooling: [dry, wet_tower]}
    expect: {required: [wet_bulb_f, dry_bulb_f]}
  - name: A combined cycle answers for its turbines and its condenser
    facts: {technology: combined_cycle, cooling: [once_through]}
    expect: {required: [intake_f, dry_bulb_f]}
  - name: Hydro is corrected for inflow and head
    facts: {technology: reservoir_hydro}
    expect: {required: [streamflow_cfs, head_ft]}
  - name: A fuel cell is not corrected
    facts: {technology: fuel_cell}
    expect: {required: []}
