rule: reduction_notice
delivery_year: 2026/27
cases:
  - name: Lost power lowers the nameplate
    facts: {kind: power, category: variable, technology: solar, before: 100, after: 99.9}
    expect: {accepted: true, reduces: nameplate}
  - name: Lost conversion lowers the performance adjustment
    facts: {kind: conversion, category: variable, technology: onshore_wind, before: 1, after: 0.9}
    expect: {reduces: performance_adjustment}
  - name: A store may fall to the energy that it holds in reserve
    facts: {kind: energy, category: limited_duration, technology: pumped_storage, reserved_mwh: 50, before: 400, after: 50}
    expect: {reduces: stored_energy}
  - name: But not below
    facts: {kind: energy, category: limited_duration, technology: battery, reserved_mwh: 50, before: 400, after: 49}
    expect: {accepted: false, reduces: null}
    explains: firm commitments
  - name: A degradation report may find no change
    facts: {kind: degradation, category: combination, technology: battery, before: 400, after: 400}
    expect: {accepted: true}
  - name: A refusal gives every reason
    facts: {kind: power, category: unlimited, technology: steam, before: 100, after: 100}
    expect:
      reasons:
        - A reduction in power is notified for variable and combination resources; others use a CAPMOD
        - 100 is not a reduction from 100
  - name: Conversion is for variable resources
    facts: {kind: conversion, category: unlimited, technology: steam, before: 1, after: 0.9}
    expect: {accepted: false}
  - name: Energy is for stores
    facts: {kind: energy, category: variable, technology: solar, after: 10}
    expect: {accepted: false}
  - name: Degradation is for batteries
    facts: {kind: degradation, category: limited_duration, technology: pumped_storage, before: 400, after: 390}
    expect: {accepted: false}
  - name: A battery reports every five years
    rule: degradation_report
    facts: {technology: battery, since: 2024-02-29}
    expect: {due_on: 2029-02-28}
  - name: Pumped storage never does
    rule: degradation_report
    facts: {technology: pumped_storage}
    expect: {due_on: null}
  - {name: The earlier rules have no notices, delivery_year: 2024/25, outside: physical changes}
  - {name: Nor reports, rule: degradation_report, delivery_year: 2024/25, outside: physical changes}
