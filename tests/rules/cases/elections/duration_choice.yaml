rule: duration_choice
delivery_year: 2026/27
facts: {components: [{technology: battery, capability_mw: 50, energy_mwh: 300}], chosen_hours: 6}
cases:
  - {name: Choosing the class that PJM would assign changes nothing, expect: {duration_hours: 6, changes_standing: false}}
  - {name: A store may choose a longer class, facts: {chosen_hours: 10}, expect: {changes_standing: true}}
  - {name: The class must exist, facts: {chosen_hours: 5}, refused: no 5-hour class}
  - name: Only storage chooses
    facts: {components: [{technology: other, capability_mw: 50, runs_24h: false}]}
    refused: no component
  - {name: Schedule 9.1 has the same choice, rulebook: schedule-9.1, expect: {duration_hours: 6}}
  - {name: The proposal has none, rulebook: proposal-2020, outside: does not say}
