rule: cir_loss_shares
delivery_year: 2026/27
facts:
  retained_cir_mw: 180
  deciding_year: 2026
  units:
    - {category: unlimited, cir_mw: 100, icap_mw: 100, assessment_year: 2026,
       summers: [{year: 2025, metric_mw: 120}, {year: 2026, metric_mw: 105}]}
    - {category: unlimited, cir_mw: 100, icap_mw: 100, assessment_year: 2026,
       summers: [{year: 2024, metric_mw: 80}, {year: 2026, metric_mw: 75}]}
cases:
  - name: An aggregate's 180 MW is split as 120 to 80
    facts: {pooled_as: aggregate}
    expect: {units: [{retained_cir_mw: 108, lost_mw: 0}, {retained_cir_mw: 72, reduce_icap_on: 2027-02-01}]}
  - name: Among units tested together, the one that fell short bears the loss
    facts: {pooled_as: simultaneous}
    expect: {units: [{retained_cir_mw: 100, lost_on: null}, {retained_cir_mw: 80, lost_mw: 20}]}
  - name: There must be a loss
    facts: {pooled_as: aggregate, retained_cir_mw: 200}
    refused: no loss to share
