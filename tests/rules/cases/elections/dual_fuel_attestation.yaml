rule: dual_fuel_attestation
delivery_year: 2030/31
facts:
  components: [{technology: combustion_turbine, fuel: natural_gas, capability_mw: 200}]
  auction_opens: 2027-05-12
  submitted_on: 2026-08-01
  first_year: 2030/31
  last_year: 2031/32
  capable: true
  starts_on_alternate_fuel: true
  fuel_on_site: true
  winter_alternate_fuel_mw: 200
  consecutive_days: 2
  hours_a_day: 16
cases:
  - name: Two 16-hour days at full output, attested on August 1
    facts: {auction_source: unverified}
    expect: {accepted: true, deadline: 2026-08-01}
    explains: "auction dates: unverified"
  - {name: August 2 is too late, facts: {submitted_on: 2026-08-02}, expect: {accepted: false}}
  - {name: Under 16 hours is too short, facts: {hours_a_day: 15.9}, expect: {accepted: false}}
  - {name: One day is too few, facts: {consecutive_days: 1, hours_a_day: 24}, expect: {accepted: false}}
  - {name: It must reach its full output, facts: {winter_alternate_fuel_mw: 199.9}, expect: {accepted: false}}
  - {name: It must start without gas, facts: {starts_on_alternate_fuel: false}, expect: {accepted: false}}
  - {name: The fuel must be on site, facts: {fuel_on_site: false}, expect: {accepted: false}}
  - name: A BRA outside May has no standing deadline
    facts: {auction_opens: 2027-06-01}
    missing: the attestation_deadline announced for a BRA that is not held in May
  - name: Its announced deadline applies
    facts: {auction_opens: 2027-06-01, announced_deadline: 2026-10-01, submitted_on: 2026-10-01}
    expect: {accepted: true, deadline: 2026-10-01}
  - name: An incremental auction keeps August 1
    facts: {auction_opens: 2030-02-26, auction_name: 3IA}
    expect: {deadline: 2029-08-01}
  - name: A planned capability with its evidence, ready as the year starts
    facts: {ready_on: 2030-06-01, has_schedule: true, has_commitment: true}
    expect: {accepted: true}
  - name: A day later, and with no evidence, it gets every reason
    facts: {ready_on: 2030-06-02}
    expect:
      reasons:
        - The capability comes on 2030-06-02, after 2030/31 starts
        - A planned capability needs its steps and schedule
        - A planned capability needs evidence of corporate commitment
  - {name: A change needs documentation, facts: {changes_earlier: true}, expect: {accepted: false}}
  - name: Notice that the capability is lost is never late
    facts: {capable: false, submitted_on: 2030-12-01, changes_earlier: true, documented: true, auction_opens: null}
    expect: {accepted: true, deadline: null}
  - name: An oil-fired turbine cannot attest
    facts: {components: [{technology: combustion_turbine, fuel: oil, capability_mw: 200}]}
    refused: gas-fired
  - {name: The years must be in order, facts: {last_year: 2029/30}, refused: comes before}
  - {name: Schedule 9.1 has no dual-fuel class, rulebook: schedule-9.1, outside: no ELCC class}
