rule: cir_outlook
delivery_year: 2026/27
facts: {category: variable, cir_mw: 40, in_service: 2010-01-01, assessment_year: 2027}
cases:
  - name: A pass two summers ago still holds
    facts: {summers: [{year: 2025, metric_mw: 40}]}
    expect: {status: safe, required_mw: null, at_risk_mw: 0}
  - name: One three summers ago does not
    facts: {summers: [{year: 2024, metric_mw: 40}, {year: 2025, metric_mw: 37}, {year: 2026, metric_mw: 35}]}
    expect: {status: at_risk, required_mw: 40, at_risk_mw: 3}
  - name: A missing summer leaves it unproven
    facts: {summers: [{year: 2026, metric_mw: 35}]}
    expect: {status: unproven, required_mw: 40, at_risk_mw: 5}
  - name: Young rights are safe
    facts: {in_service: 2025-09-01}
    expect: {status: safe}
