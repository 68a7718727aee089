rule: cir_retention
delivery_year: 2026/27
facts:
  {category: unlimited, cir_mw: 100, icap_mw: 100, in_service: 2010-01-01, assessment_year: 2026,
   summers: [{year: 2024, metric_mw: 90}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 92}]}
cases:
  - name: Meeting the level exactly keeps it, whatever else is missing
    facts: {in_service: null, icap_mw: null, summers: [{year: 2025, metric_mw: 100}]}
    expect: {retained_cir_mw: 100, lost_mw: 0, lost_on: null, reduce_icap_on: null}
  - name: A tenth of a MW short is a loss
    facts: {summers: [{year: 2024, metric_mw: 90}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 99.9}]}
    expect: {retained_cir_mw: 99.9, lost_mw: 0.1, deciding_year: 2026, reduce_icap_to_mw: 99.9}
    explains: ICAP must come down to 99.9 MW on 2027-02-01
  - name: An out-of-period test does not count
    facts:
      summers: [{year: 2024, metric_mw: 105, in_period: false}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 92}]
    expect: {retained_cir_mw: 92}
  - name: Three summers with no test lose everything
    facts: {summers: [{year: 2024, in_period: false}, {year: 2025, in_period: false}, {year: 2026, in_period: false}]}
    expect: {retained_cir_mw: 0, lost_mw: 100}
  - name: A summer named with no figure is unknown
    facts: {summers: [{year: 2024}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 92}]}
    missing: "2024"
  - name: A later summer does not count
    facts: {assessment_year: 2025, summers: [{year: 2024, metric_mw: 90}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 100}]}
    missing: "2023"
  - name: A loss needs the in-service date
    facts: {in_service: null}
    missing: in_service
  - name: Rights with no start on record are judged
    facts: {in_service: null, always_held: true}
    expect: {lost_mw: 8}
  - name: ICAP already within the new level needs no cut
    facts: {icap_mw: 92}
    expect: {lost_mw: 8, reduce_icap_on: null}
  - name: Transitional capability holds ICAP up
    facts: {transitional_mw: 95}
    expect: {retained_cir_mw: 92, reduce_icap_to_mw: 95}
  - name: Storage gets no February cut
    facts: {category: limited_duration, icap_mw: null}
    expect: {lost_mw: 8, lost_on: 2026-09-01, affects_delivery_year: 2027/28, reduce_icap_on: null}
  - name: In service on May 31, that summer is the first under either reading
    facts: {in_service: 2024-05-31}
    expect: {lost_mw: 8}
  - name: In service on June 1, it is the first under ours
    facts: {in_service: 2024-06-01}
    expect: {lost_mw: 8}
    contested: [first-summer]
  - name: So it is on August 31
    facts: {in_service: 2024-08-31}
    expect: {lost_mw: 8}
    contested: [first-summer]
  - name: On September 1 the clock waits for the next summer
    facts: {in_service: 2024-09-01, summers: []}
    expect: {lost_mw: 0}
    explains: the clock has not yet run
  - name: A young increase is set aside, and the rest is judged
    facts: {increases: [{mw: 5, in_service: 2025-10-01}, {mw: 10, in_service: 2015-01-01}]}
    expect: {retained_cir_mw: 97, lost_mw: 3}
  - name: The other reading takes the latest summer
    other_readings: [loss-from-best-summer]
    facts: {summers: [{year: 2024, metric_mw: 99}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 92}]}
    expect: {retained_cir_mw: 92}
    contested: [loss-from-best-summer]
  - name: A hybrid's components are summed within one summer
    facts:
      category: combination
      summers:
        - {year: 2024, components: [{metric_mw: 60}, {metric_mw: 30}]}
        - {year: 2025, components: [{metric_mw: 50}, {metric_mw: 40}]}
        - {year: 2026, components: [{metric_mw: 57}, {metric_mw: 38}]}
    expect: {retained_cir_mw: 95}
    contested: [combination-same-summer]
  - name: The other reading takes each component's best
    other_readings: [combination-same-summer]
    facts:
      category: combination
      summers:
        - {year: 2024, components: [{metric_mw: 60}, {metric_mw: 30}]}
        - {year: 2025, components: [{metric_mw: 50}, {metric_mw: 40}]}
    expect: {retained_cir_mw: 100}
    contested: [combination-same-summer]
  - name: One component can carry the rights while another is unknown
    facts: {category: combination, summers: [{year: 2026, components: [{metric_mw: 100}, {}]}]}
    expect: {lost_mw: 0}
  - name: A Demand Resource has none to retain
    facts: {category: demand}
    refused: holds no CIRs
  - name: An empty list of components is unknown, and not zero
    facts: {summers: [{year: 2024, components: []}, {year: 2025, metric_mw: 91}, {year: 2026, metric_mw: 92}]}
    missing: "2024"
