"""The base case's losses, what each increment saves, and what a MW is worth in each hour."""

from typing import NamedTuple, cast

import numpy as np

from simulation.arrays import HOURS, Floats, Ints
from simulation.kernels.compiling import inlined, kernel, step
from simulation.kernels.days import draw_day
from simulation.kernels.layout import (
    FIRST,
    LAST_HOUR,
    NOTHING,
    NOWHERE,
    STEADY,
    Calendar,
    Log,
    Model,
    Record,
    Records,
    Scratch,
    Stress,
    System,
    Year,
    record,
)
from simulation.kernels.outages import draw_spells
from simulation.kernels.screen import list_suspects, list_tight_days
from simulation.kernels.systems import begin_year, draw_case_outages, system_of
from simulation.kernels.walk import unserved_mwh, walk

PERFECT = cast(int, np.int64(1))
"""The case that adds perfect capacity. The base is the first."""

_JUMP = 20.0
_ROUNDING = 1e-9

RISKY_DAY = record(
    draw=np.int64,
    day=np.int64,
    since=np.int64,
    history_day=np.int64,
    shortfall_mw=(float, HOURS),
    worth=(float, HOURS),  # unserved MWh that one more MWh in that hour would save
)
"""A day that lost load, or that led up to one with its stores drawn down."""


class Assessment(NamedTuple):
    load_scale: float
    guard_mw: float
    """No increment does more harm than taking this much perfect capacity away."""
    dependable_stores: Records
    """Those of the base's stores that more capacity can never leave lower."""
    all_dependable: bool
    probe_mw: float
    """0 when no worth is wanted."""
    suspects: Ints
    spans: Records


class Findings(NamedTuple):
    days: Records
    draws: Ints
    """The years at risk. The next two have a row for each."""
    saved_mwh: Floats
    """By case."""
    unit_worth_mwh: Floats
    """By unit: the worth of the output that it lost to outages."""


@kernel
def assess_years(
    model: Model,
    calendar: Calendar,
    first_draw: int,
    end_draw: int,
    task: Assessment,
    found: Findings,
    log: Log,
    scratch: Scratch,
) -> tuple[int, int, int]:
    """Returns the draw that it stopped before, for want of room, and the years and days written."""
    base = system_of(model, FIRST, scratch)
    guarded = Stress(task.load_scale, -task.guard_mw, NOWHERE, 0.0, LAST_HOUR)
    stress = Stress(task.load_scale, 0.0, NOWHERE, 0.0, LAST_HOUR)
    years = days = suspects = 0
    for draw in range(first_draw, end_draw):
        if years == len(found.draws) or days + len(calendar.days) > len(found.days):
            return draw, years, days
        year = begin_year(model, calendar, draw, scratch)
        if draw == first_draw:
            suspects = list_suspects(base, calendar, year, guarded, task.suspects)
        last = list_tight_days(base, year, task.suspects[:suspects], guarded, log.tight_days)
        if last == NOWHERE:
            continue
        spans = task.spans[: _list_spans(base, year, guarded, last, task, log)]
        if len(spans) == 0:
            continue
        end = _report_days(base, year, stress, spans, log, found.days, days)
        risky_days = found.days[days:end]
        for risky in risky_days:
            risky.draw = draw
        if task.probe_mw > 0:
            _probe_hours(base, year, stress, task.probe_mw, risky_days, log)
            _weigh_units(model, calendar, year, risky_days, scratch, found.unit_worth_mwh[years])
            for span in spans:
                _try_perfect(model, year, stress, span, found.days, log, scratch)
                span.is_direct &= task.all_dependable
            saved_mwh = found.saved_mwh[years]
            _try_cases(model, calendar, year, stress, spans, found.days, log, scratch, saved_mwh)
        found.draws[years] = draw
        years, days = years + 1, end
    return end_draw, years, days


@inlined
def _list_spans(
    base: System, year: Year, guarded: Stress, last: int, task: Assessment, log: Log
) -> int:
    """The stretches outside which no case loses load. Each begins with the base's stores full.

    They come from a system that is no better than any case, in any hour.
    """
    floor = System(
        base.supply_mw,
        base.added_shape,
        base.added_mw,
        base.demand_response,
        base.out_mw,
        task.dependable_stores,
        base.shapes,
        base.rules,
    )
    spans, count = task.spans, 0
    for loss in log.losses[: walk(floor, year, guarded, FIRST, last, log)]:
        first = loss.since if task.all_dependable else FIRST
        if count == 0 or spans[count - 1].first != first:
            count += 1
        span = spans[count - 1]
        span.first, span.last, span.last_hour = first, loss.day, loss.last_hour
    return count


@step
def _report_days(
    base: System, year: Year, stress: Stress, spans: Records, log: Log, days: Records, count: int
) -> int:
    """Hours whose worth needs a probe are marked −1."""
    for span in spans:
        losses = walk(base, year, stress, span.first, span.last, log)
        span.base_mwh = unserved_mwh(log.losses, losses)
        reported, span.first_risky = NOWHERE, count
        for loss in log.losses[:losses]:
            for day in range(max(loss.since, reported + 1), loss.day + 1):
                risky = days[count]
                risky.day, risky.since = day, loss.since
                risky.history_day = year.days[day].history_day
                for hour in range(HOURS):
                    lost = log.shortfall_mw[day, hour] > 0
                    risky.shortfall_mw[hour] = log.shortfall_mw[day, hour]
                    risky.worth[hour] = 1.0 if lost else -1.0 if log.pivotal[day, hour] else 0.0
                count += 1
            reported = loss.day
        span.end_risky = count
    return count


@step
def _probe_hours(
    base: System, year: Year, stress: Stress, probe_mw: float, days: Records, log: Log
) -> None:
    """Going back from each loss, try a sliver of capacity in each hour that moved the stores."""
    since = last = NOWHERE
    loss_ahead, base_mwh = False, 0.0
    for place in range(len(days) - 1, -1, -1):
        risky = days[place]
        if risky.since != since:
            since, last, loss_ahead, base_mwh = risky.since, risky.day, False, -1.0
        for hour in range(HOURS - 1, -1, -1):
            loss_ahead |= risky.worth[hour] > 0
            if risky.worth[hour] >= 0:
                continue
            risky.worth[hour] = 0.0
            if not loss_ahead:
                continue
            if base_mwh < 0:
                base_mwh = _unserved(base, year, stress, since, last, log)
            probed = Stress(stress.load_scale, 0.0, risky.day * HOURS + hour, probe_mw, LAST_HOUR)
            saved_mwh = base_mwh - _unserved(base, year, probed, since, last, log)
            # A shortfall that slips under the tolerance saves all of itself: a jump, not a slope.
            risky.worth[hour] = saved_mwh / probe_mw if saved_mwh < _JUMP * probe_mw else 1.0


@inlined
def _unserved(system: System, year: Year, stress: Stress, first: int, last: int, log: Log) -> float:
    return unserved_mwh(log.losses, walk(system, year, stress, first, last, log))


@step
def _weigh_units(
    model: Model, calendar: Calendar, year: Year, days: Records, scratch: Scratch, worth: Floats
) -> None:
    shapes, spells = model.shapes, scratch.spells
    for index in range(len(model.units)):
        worth[index] = 0.0
        if len(days) == 0:
            continue
        unit, planned = model.units[index], calendar.planned_hours[index]
        first_hour, end_hour = days[0].day * HOURS, (days[-1].day + 1) * HOURS
        for spell in range(draw_spells(unit, year.key, planned, first_hour, end_hour, spells)):
            for risky in days:
                pattern = shapes.pattern_of[unit.shape, risky.history_day]
                start = max(spells[spell, 0] - risky.day * HOURS, 0)
                for hour in range(start, min(spells[spell, 1] - risky.day * HOURS, HOURS)):
                    worth[index] += unit.mw * shapes.patterns[pattern, hour] * risky.worth[hour]


@step
def _try_perfect(
    model: Model,
    year: Year,
    stress: Stress,
    span: Record,
    days: Records,
    log: Log,
    scratch: Scratch,
) -> None:
    """If perfect capacity saves just itself in each lost hour, no store gave any more for it.

    Any lesser output leaves the stores between the two, and so saves just itself as well.
    """
    perfect = system_of(model, PERFECT, scratch)
    span.perfect_mwh = _unserved_in(span, perfect, year, stress, log)
    direct_mwh, still_lost = 0.0, True
    for risky in days[span.first_risky : span.end_risky]:
        for hour in range(HOURS):
            if risky.shortfall_mw[hour] > 0:
                direct_mwh += perfect.added_mw
                still_lost &= risky.shortfall_mw[hour] > perfect.added_mw + model.rules.tolerance_mw
    other_mwh = span.base_mwh - span.perfect_mwh - direct_mwh
    span.is_direct = still_lost and abs(other_mwh) <= _ROUNDING * direct_mwh


@step
def _try_cases(
    model: Model,
    calendar: Calendar,
    year: Year,
    stress: Stress,
    spans: Records,
    days: Records,
    log: Log,
    scratch: Scratch,
    saved_mwh: Floats,
) -> None:
    for index in range(PERFECT, len(model.cases)):
        case = model.cases[index]
        # The base's stores are full as each span begins, but an added one need not be.
        first = FIRST if case.adds_stores else spans[0].first
        draw_case_outages(model, index, calendar, year, first, spans[-1].last + 1, scratch)
        saved_mwh[index] = 0.0
        for span in spans:
            saved_mwh[index] += span.base_mwh
            if case.adds_stores:
                continue
            pattern = STEADY if index == PERFECT else _one_pattern(model, case, year, span)
            if pattern == NOTHING:
                mwh = span.base_mwh
            elif pattern == STEADY:
                mwh = span.perfect_mwh
            elif case.adds_only_output and span.is_direct:
                risky_days = days[span.first_risky : span.end_risky]
                mwh = span.base_mwh - _output_in_losses_mwh(model, case, risky_days)
            else:
                mwh = _unserved_in(span, system_of(model, index, scratch), year, stress, log)
            saved_mwh[index] -= mwh
        if case.adds_stores:
            system = system_of(model, index, scratch)
            saved_mwh[index] -= _unserved(system, year, stress, first, spans[-1].last, log)


@inlined
def _unserved_in(span: Record, system: System, year: Year, stress: Stress, log: Log) -> float:
    cut_short = Stress(stress.load_scale, 0.0, NOWHERE, 0.0, span.last_hour)
    return _unserved(system, year, cut_short, span.first, span.last, log)


@inlined
def _output_in_losses_mwh(model: Model, case: Record, days: Records) -> float:
    shapes, total_mwh = model.shapes, 0.0
    for risky in days:
        pattern = shapes.patterns[shapes.pattern_of[case.added_shape, risky.history_day]]
        for hour in range(HOURS):
            if risky.shortfall_mw[hour] > 0:
                total_mwh += case.added_mw * pattern[hour]
    return total_mwh


@inlined
def _one_pattern(model: Model, case: Record, year: Year, span: Record) -> int:
    """A unit that is in, or out, for a whole span repeats the perfect, or the base, case."""
    if not case.adds_only_output:
        return NOWHERE
    pattern_of = model.shapes.pattern_of[case.added_shape]
    pattern: int = pattern_of[draw_day(year, span.first)[0]]
    for day in range(span.first + 1, span.last + 1):
        if pattern_of[draw_day(year, day)[0]] != pattern:
            return NOWHERE
    return pattern
