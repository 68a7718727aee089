# A summer's metric is held as a range. It is one number where the summer is wholly on record, and
# widens with each gap, so a gap stops a decision only when it could change it.
types:
  summer_measure:
    metric_mw: quantity -- The summer's 95th percentile, or its corrected test
    in_period: boolean = true -- False where the summer had no test, or only an out-of-period one
    hours_mw: list of number -- In place of metric_mw, the net output in the counted hours
    missing_hours: count = 0

  retention_summer:
    includes: summer_measure
    year: integer from 1900 to 2200
    components: list of summer_measure -- In place of one measure, those to be summed

  retention_history:
    category: category
    cir_mw: quantity -- The rights held at the end of the summer
    icap_mw: quantity
    transitional_mw: quantity = 0
    in_service: date -- When the rights were declared in service
    always_held: boolean = false -- The record gives no start to the rights
    increases: list of cir_increase = [] -- Parts of cir_mw that came into service later
    assessment_year: integer from 1900 to 2200
    summers: list of retention_summer = []

  cir_increase:
    mw: quantity
    in_service: date

constants:
  any_output_mw:
    value: 1000000000
    assume: An hour or a summer that is not on record could have held any output.
  icap_cut_day:
    value: {month: 2, day: 1}
    cite: Manual 21B §5.2

readings:
  loss-from-best-summer:
    cite: Manual 21B §5.2
    text: The loss is the CIRs less "the" metric, and there is one for each of three summers.
    ours: The best of the three summers.
    other: The latest.
  first-summer:
    cite: Manual 21B §5.2
    text: Rights that come into service during a summer start their clock on that day.
    ours: That summer is the first of the three.
    other: Three full years must pass.
  combination-same-summer:
    cite: Manual 21B §5.2
    text: The retention metrics of a Combination Resource's components are summed.
    ours: They are summed within one summer.
    other: Each component brings its best summer.

rules:
  summer_metric:
    title: One summer's retention metric, or the range in which it lies
    cite: Manual 21B §5.2
    inputs: summer_measure
    steps:
      whole_mw: output_percentile(hours_mw=hours_mw).mw
      gaps: through(1, missing_hours)
      least_hour_mw: min(hours_mw + [0])
      range:
        first:
          - when: not in_period
            then: {low: 0, high: 0}
            assume: A summer on record with no test, or only an out-of-period one, is known and failed.
          - when: given(metric_mw)
            then: {low: metric_mw, high: metric_mw}
          - when: not given(hours_mw) or len(hours_mw) == 0
            then: {low: 0, high: any_output_mw}
          - when: missing_hours == 0
            then: {low: whole_mw, high: whole_mw}
          - then: >-
              {low: output_percentile(hours_mw=hours_mw + [least_hour_mw for gap in gaps]).mw,
               high: output_percentile(hours_mw=hours_mw + [any_output_mw for gap in gaps]).mw}
            assume: Missing hours are tried at their worst and at their best.
    outputs: [at_least_mw: range.low, at_most_mw: range.high]
    explain: The metric is at least {range.low} MW

  retention_metrics:
    title: The retention metrics of the summers that count
    cite: Manual 21B §5.2
    inputs: retention_history
    checks:
      - when: category == "demand"
        refuse: A Demand Resource holds no CIRs
    steps:
      years: through(assessment_year - cir_summer_count + 1, assessment_year)
      measured: >-
        [{year: s.year,
          parts: [summer_metric(part) for part in s.components]
                 if given(s.components) and len(s.components) > 0 else [summer_metric(s)]}
         for s in summers if s.year in years]
      totals: >-
        [{year: m.year, low: sum(p.at_least_mw for p in m.parts), high: sum(p.at_most_mw for p in m.parts)}
         for m in measured]
      ranges:
        assume: A summer with no data loaded is unknown, and takes no right away.
        value: >-
          [{year: y, low: max(t.low for t in totals if t.year == y),
            high: max(t.high for t in totals if t.year == y)}
           if any(t.year == y for t in totals) else {year: y, low: 0, high: any_output_mw}
           for y in years]
      together: {value: {low: max(r.low for r in ranges), high: max(r.high for r in ranges)}}
      part_counts: distinct(len(m.parts) for m in measured)
      positions: through(0, part_counts[0] - 1)
      best:
        first:
          - when: >-
              len(part_counts) == 1 and part_counts[0] > 1 and category == "combination"
              and other_reading("combination-same-summer")
            then: >-
              {low: sum(max(m.parts[at].at_least_mw for m in measured) for at in positions),
               high: max(together.high,
                         sum(max(m.parts[at].at_most_mw for m in measured) for at in positions))}
          - then: together
    outputs: [ranges, best]
    explain: The best of the summers of {years[0]} to {assessment_year} shows at least {best.low} MW

  retention_clock:
    title: Whether the three-year clock of some rights has run
    cite: Manual 21B §5.2
    inputs:
      in_service: date
      assessment_year: integer from 1900 to 2200
    steps:
      opens: date(in_service.year, cir_summer.first_month, 1)
      first_summer:
        first:
          - when: in_service < opens
            then: in_service.year
          - when: in_service >= add_months(opens, cir_summer.months) or other_reading("first-summer")
            then: in_service.year + 1
          - then: in_service.year
      first_judged_in: first_summer + cir_summer_count - 1
    outputs: [has_run: assessment_year >= first_judged_in, first_judged_in]
    explain: These rights are first judged after the summer of {first_judged_in}

  rights_to_prove:
    title: The rights whose clock has run
    cite: Manual 21B §5.2
    inputs: retention_history
    steps:
      young: >-
        [i.mw for i in increases if not retention_clock(i, assessment_year=assessment_year).has_run]
      older_mw:
        first:
          - when: len(young) == 0
            then: cir_mw
          - then: max(cir_mw - sum(young), 0)
            assume: An increase has a clock of its own, and is not judged until that has run.
      level_mw:
        first:
          - when: always_held
            then: older_mw
            assume: Rights with no start on record have been in service for at least three years.
          - when: retention_clock(facts).has_run
            then: older_mw
          - then: 0
    outputs: [level_mw]
    explain: "{level_mw} MW of its {cir_mw} MW must have been shown"

  cir_loss_effects:
    title: When a loss of CIRs takes effect, and what it does to ICAP
    cite: Manual 21B §5.2
    inputs:
      includes: retention_history
      retained_cir_mw: quantity
    steps:
      is_loss: retained_cir_mw < cir_mw
      day: add_months(date(assessment_year, cir_summer.first_month, 1), cir_summer.months)
      rights_mw:
        value: max(retained_cir_mw, transitional_mw)
        cite: Manual 21B §6, note 7
      cut:
        first:
          - when: is_loss and category == "unlimited" and icap_mw > rights_mw
            then: >-
              {day: date(assessment_year + 1, icap_cut_day.month, icap_cut_day.day), mw: rights_mw}
            assume: Only unlimited resources get the February 1 cut.
          - then: {day: null, mw: null}
    outputs:
      - retained_cir_mw
      - lost_mw: max(cir_mw - retained_cir_mw, 0)
      - lost_on: day if is_loss else null
      - affects_delivery_year: delivery_year_of(day) + 1 if is_loss else null
      - reduce_icap_on: cut.day
      - reduce_icap_to_mw: cut.mw
    explain: It holds {retained_cir_mw} MW of CIRs from {day}

  cir_retention:
    title: CIRs retained or lost after a summer
    cite: Manual 21B §5.2
    inputs: retention_history
    steps:
      metrics: retention_metrics(facts)
      level_mw: rights_to_prove(facts).level_mw
      deciding:
        first:
          - when: other_reading("loss-from-best-summer")
            then: metrics.ranges[-1]
          - then: >-
              {year: sort_by(metrics.ranges, [r.low for r in metrics.ranges])[-1].year,
               low: metrics.best.low, high: metrics.best.high}
      retained_mw:
        first:
          - when: metrics.best.low >= cir_mw or metrics.best.low >= level_mw
            then: cir_mw
          - when: metrics.best.high >= level_mw or deciding.high > deciding.low
            then: >-
              sum(missing("the whole summer of {r.year}") for r in metrics.ranges if r.high > r.low)
          - then: cir_mw - level_mw + deciding.low
      effects: cir_loss_effects(facts, retained_cir_mw=retained_mw)
      icap_note:
        first:
          - when: effects.reduce_icap_on == null
            then: ""
          - then: ", and ICAP must come down to {effects.reduce_icap_to_mw} MW on {effects.reduce_icap_on}"
    outputs:
      - retained_cir_mw: retained_mw
      - lost_mw: effects.lost_mw
      - lost_on: effects.lost_on
      - affects_delivery_year: effects.affects_delivery_year
      - reduce_icap_on: effects.reduce_icap_on
      - reduce_icap_to_mw: effects.reduce_icap_to_mw
      - deciding_year: deciding.year if retained_mw < cir_mw else null
    verdict: [retained_cir_mw, lost_mw, reduce_icap_on]
    explain:
      first:
        - when: metrics.best.low >= cir_mw
          then: "It keeps its {cir_mw} MW of CIRs: it showed {metrics.best.low} MW within the last
            {cir_summer_count} summers"
        - when: retained_mw == cir_mw
          then: "It keeps its {cir_mw} MW of CIRs: the clock has not yet run on the part it has not shown"
        - then: "It loses {effects.lost_mw} MW of its {cir_mw} MW of CIRs on {effects.lost_on}: no summer
            of the last {cir_summer_count} reached {level_mw} MW, and the metric is {deciding.low} MW.
            AUCAP follows from {effects.affects_delivery_year}{icap_note}"

  cir_loss_shares:
    title: A loss of pooled CIRs, unit by unit
    cite: Manual 21B §5.2 and §10.3(6)
    inputs:
      pooled_as: one of aggregate, simultaneous
      retained_cir_mw: quantity -- What the units keep together
      deciding_year: integer from 1900 to 2200
      units: list of retention_history
    checks:
      - when: retained_cir_mw >= held_mw
        refuse: The units keep all that they hold, so there is no loss to share
    steps:
      held_mw: sum(unit.cir_mw for unit in units)
      positions: indexes(units)
      metrics: '[retention_metrics(unit) for unit in units]'
      bests: '[m.best.low for m in metrics]'
      shortfalls: >-
        [max(units[at].cir_mw - r.low, 0)
         for at in positions for r in metrics[at].ranges if r.year == deciding_year]
      levels:
        first:
          - when: pooled_as == "aggregate" and sum(bests) > 0
            then: '[retained_cir_mw * best / sum(bests) for best in bests]'
            assume: What the units keep is split in proportion to each one's highest summer test.
          - then: >-
              [units[at].cir_mw - (held_mw - retained_cir_mw) * shortfalls[at] / sum(shortfalls)
               for at in positions]
            assume: The loss falls on the units in proportion to their shortfalls in the deciding summer.
    outputs:
      - units: '[cir_loss_effects(units[at], retained_cir_mw=levels[at]) for at in positions]'
    explain: Together the units keep {retained_cir_mw} MW of {held_mw} MW, as {levels} MW

  cir_outlook:
    title: Whether CIRs are at risk in a summer, and the MW that keeps them
    cite: Manual 21B §5.2
    inputs: retention_history
    steps:
      metrics: retention_metrics(facts)
      level_mw: rights_to_prove(facts).level_mw
      status:
        first:
          - when: metrics.best.low >= level_mw
            then: "safe"
          - when: all(r.high < level_mw for r in metrics.ranges[:-1])
            then: "at_risk"
          - then: "unproven"
      at_risk_mw: max(level_mw - metrics.best.low, 0)
    outputs:
      - status
      - required_mw: level_mw if at_risk_mw > 0 else null
      - at_risk_mw
    verdict: [status]
    explain:
      first:
        - when: status == "safe"
          then: "Its {cir_mw} MW of CIRs cannot be lost after the summer of {assessment_year}"
        - when: status == "at_risk"
          then: "It must reach {level_mw} MW in the summer of {assessment_year}: the summers before fell
            short, and the best on record would leave it {at_risk_mw} MW short"
        - then: "Nothing on record shows {level_mw} MW, but earlier summers are missing or have gaps:
            load them, or reach {level_mw} MW in the summer of {assessment_year}"
