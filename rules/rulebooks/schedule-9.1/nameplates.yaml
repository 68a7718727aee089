rules:
  nameplate_determination:
    cite: Manual 21A draft §4
    steps:
      determined:
        first:
          - when: not has_agreement
            outside: These rules give no nameplate to a resource that has no Maximum Facility Output
          - when: all(given(r.stated_share_mw) for r in resources)
            then: '{mw: [r.stated_share_mw for r in resources], basis: "stated_shares"}'
            assume: A share that the agreement states is that resource's Maximum Facility Output.
          - when: len(resources) == 1
            then: {mw: [mfo_mw], basis: "maximum_facility_output"}
          - outside: These rules do not say how resources share one Maximum Facility Output

  reduction_notice:
    title: A notice of a permanent reduction, or a report of cell degradation
    cite: Manual 21A draft §8
    outside: The draft lists a section on physical changes, and does not contain it

  degradation_report:
    title: When a battery's cell degradation must next be reported
    cite: Manual 21A draft §8
    outside: The draft lists a section on physical changes, and does not contain it
