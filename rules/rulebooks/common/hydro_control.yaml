# Whether reservoir hydro controls its output. Each rulebook supplies `hydro_control_terms`, and the
# steps `counted_from`, `needed` and `retained`.
constants:
  summer_afternoons:
    value: {months: [6, 7, 8], first_hour: 12, last_hour: 19}
    assume: Summer afternoons are the hours beginning 12 to 19 Eastern, in June to August.

rules:
  hydro_control_period:
    title: The days of a hydro control test
    inputs:
      period_starts: date -- When it entered its class, or when the period before ended
    steps:
      next_period_starts: add_years(period_starts, hydro_control_terms.years)
      dates: >-
        [day for day in [add_days(counted_from, n)
                         for n in through(0, days_between(counted_from, next_period_starts) - 1)]
         if day.month in summer_afternoons.months]
    outputs: [dates, next_period_starts, timezone: market_timezone]
    explain: The test covers {len(dates)} summer days, from {dates[0]} to {dates[-1]}

  hydro_control:
    title: The five-yearly control test of reservoir hydro
    inputs:
      components: list of component
      icap_mw: quantity
      period_starts: date
      previous_period_starts: date = null -- Of the last test
      assessed_on: date
      days:
        - date: date
          output_mw: list of number -- For the hours beginning 0 to 23 Eastern
          load_mw: list of quantity -- The system's, for the same hours
    checks:
      - when: any(c.technology != "reservoir_hydro" for c in components)
        refuse: The control test is for a resource that is all reservoir hydro
      - when: assessed_on <= period.dates[-1]
        refuse: The test cannot be judged until after its last summer day, {period.dates[-1]}
      - when: >-
          given(previous_period_starts)
          and period_starts < add_years(previous_period_starts, hydro_control_terms.years)
        refuse: >-
          The test is made once in {hydro_control_terms.years} years, and the last one's period
          began on {previous_period_starts}
      - when: any(len(d.output_mw) != 24 or len(d.load_mw) != 24 for d in days)
        refuse: Each day needs 24 hours of output and of load; leave out a day that has a gap
      - when: >-
          len(distinct(d.date for d in days)) < len(days)
          or any(d.date not in period.dates for d in days)
        refuse: Each day must be one of the test's summer days, and be given once
    steps:
      period: hydro_control_period(period_starts=period_starts)
      peak_hours: hydro_control_terms.peak_hours
      afternoon: through(summer_afternoons.first_hour, summer_afternoons.last_hour)
      peak_mwh:
        value: >-
          sum(d.output_mw[hour] for d in days
              for hour in sort_by(afternoon, [-d.load_mw[h] for h in afternoon])[0:peak_hours])
        assume: The highest load hours are taken from each afternoon, the earlier first in a tie.
      other_mwh: sum(sum(d.output_mw) for d in days) - peak_mwh
      days_lacking: len(period.dates) - len(days)
      lacking_mw:
        first:
          - when: days_lacking == 0
            then: 0
          - then: >-
              days_lacking * max([sum(c.capability_mw for c in components)]
                                 + [max(d.output_mw) for d in days])
            assume: >-
              On a day without data, output may have been anything from nothing to its capability
              or its highest on record. The test is decided only if every such output agrees.
      # Sums over the days of each day's mean, so that the comparison divides by no count of days.
      peak_total_mw: peak_mwh / peak_hours
      other_total_mw: other_mwh / (24 - peak_hours)
      surplus_mw: peak_total_mw - other_total_mw * needed.times - needed.plus_mw * len(period.dates)
      passed:
        first:
          - when: peak_total_mw > 0 and surplus_mw - lacking_mw * needed.times >= 0
            then: true
          - when: days_lacking == 0 or surplus_mw + lacking_mw < 0
            then: false
          - then: missing("whole days of output and load for {days_lacking} of {len(period.dates)} summer days")
      peak_mw: peak_total_mw / len(days) if len(days) > 0 else missing("days")
      other_mw: other_total_mw / len(days) if len(days) > 0 else missing("days")
      required_mw: other_mw * needed.times + needed.plus_mw
    outputs:
      - passed
      - peak_mw
      - other_mw
      - required_mw
      - days_lacking
      - next_period_starts: period.next_period_starts
    verdict: [passed]
    explain: >-
      It {"shows" if passed else "does not show"} control: over {len(days)} summer days it averaged
      {round(peak_mw, 3)} MW in the highest load hours and {round(other_mw, 3)} MW in the others,
      which calls for {round(required_mw, 3)} MW

  hydro_reclassification:
    title: The class of reservoir hydro after its control test
    inputs:
      passed: boolean
      assessed_on: date
      exceptional_circumstances: text = null -- Why PJM keeps the class despite a failed test
    checks:
      - when: given(exceptional_circumstances) and passed
        refuse: It passed, so it keeps its class without PJM's discretion
      - when: given(exceptional_circumstances) and trim(exceptional_circumstances) == ""
        refuse: Keeping the class needs a written reason
    steps:
      reclassified: not passed and not retained
      effective_delivery_year:
        value: delivery_year_of(assessed_on) + 1
        assume: The result applies from the delivery year after the one in which it is judged.
    outputs: [reclassified, effective_delivery_year]
    explain:
      first:
        - when: reclassified
          then: "It failed the test, and is intermittent hydro from {effective_delivery_year}"
        - when: passed
          then: "It passed the test, and is hydro with non-pumped storage from {effective_delivery_year}"
        - then: "It failed the test, but PJM keeps its class: {exceptional_circumstances}"
