rule: facility_modelling
delivery_year: 2026/27
facts:
  components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 50}]
  cir_mw: 90
  significant_interaction: false
  stand_alone:
    - {components: [{technology: solar, capability_mw: 100}], cir_mw: 40}
    - {components: [{technology: battery, capability_mw: 50}], cir_mw: 50}
cases:
  - {name: Components that do not interact may stand alone, expect: {may_stand_alone: true}}
  - {name: Those that interact may not, facts: {significant_interaction: true}, expect: {may_stand_alone: false}}
  - {name: With no parts registered it is one resource, facts: {stand_alone: []}, expect: {may_stand_alone: false}}
  - {name: The parts hold no more rights than the whole, facts: {cir_mw: 89.9}, refused: more CIRs}
  - name: The parts add up to the whole
    facts: {components: [{technology: solar, capability_mw: 100}, {technology: battery, capability_mw: 49}]}
    refused: battery
  - name: One technology is not a mix
    facts: {components: [{technology: solar, capability_mw: 100}]}
    refused: one technology
  - {name: The proposal has none, rulebook: proposal-2020, outside: does not say}
  - {name: Schedule 9.1 allows it too, rulebook: schedule-9.1, expect: {may_stand_alone: true}}
