"""Units out of service: two-state chains and planned outages."""

import math

import numpy as np

from simulation.arrays import HOURS, Floats, Ints
from simulation.kernels.compiling import inlined, kernel, step, unsigned
from simulation.kernels.days import draw_history_day
from simulation.kernels.layout import STEADY, Record, Records, Scratch, Shapes, Year
from simulation.kernels.randomness import branch, exponential, fraction


@inlined
def _first_failure(unit: Record, year_key: np.uint64) -> tuple[float, np.uint64]:
    """When the unit first fails, in hours, and its stream. The chain starts stationary."""
    stream = branch(year_key, unit.key)
    if unit.mttr_h == 0:
        return math.inf, stream
    if fraction(stream) * (unit.mttf_h + unit.mttr_h) < unit.mttr_h:
        return 0.0, stream
    wait, stream = exponential(stream)
    return wait * unit.mttf_h, stream


@inlined
def _next_spell(
    unit: Record, fails_at: float, stream: np.uint64, end_hour: int
) -> tuple[int, int, float, np.uint64]:
    """The start and end of this outage, the time of the next failure, and the stream moved on.

    The chain runs in continuous time; a unit is out for an hour if it is out as the hour begins.
    """
    repair, stream = exponential(stream)
    wait, stream = exponential(stream)
    back_at = fails_at + repair * unit.mttr_h
    start, end = int(np.ceil(fails_at)), int(np.ceil(min(back_at, float(end_hour))))
    return start, end, back_at + wait * unit.mttf_h, stream


@inlined
def _note_spell(spells: Ints, count: int, start: int, end: int) -> int:
    if start >= end:
        return count
    spells[unsigned(count), 0] = start
    spells[unsigned(count), 1] = end
    return count + 1


@inlined
def draw_spells(
    unit: Record, year_key: np.uint64, planned: Ints, first_hour: int, end_hour: int, spells: Ints
) -> int:
    """List the unit's spells out of service within these hours, and return how many there are.

    Spells do not overlap: forced ones yield to the planned one.
    """
    plan_start, plan_end = planned[0], planned[1]
    count = _note_spell(spells, 0, max(plan_start, first_hour), min(plan_end, end_hour))
    fails_at, stream = _first_failure(unit, year_key)
    while fails_at < end_hour:
        start, end, fails_at, stream = _next_spell(unit, fails_at, stream, end_hour)
        start = max(start, first_hour)
        if (start < plan_end) & (end > plan_start):
            count = _note_spell(spells, count, start, plan_start)
            start = plan_end
        count = _note_spell(spells, count, start, end)
    return count


@inlined
def _add_step(steps_mw: Floats, start: int, end: int, mw: float) -> None:
    steps_mw[unsigned(start)] += mw
    steps_mw[unsigned(end)] -= mw


@inlined
def _add_forced_steps(
    unit: Record, year_key: np.uint64, end_hour: int, mw: float, steps_mw: Floats
) -> None:
    """With no planned outage to yield to, and from the year's start, spells need no list."""
    fails_at, stream = _first_failure(unit, year_key)
    while fails_at < end_hour:
        start, end, fails_at, stream = _next_spell(unit, fails_at, stream, end_hour)
        _add_step(steps_mw, start, end, mw)


@step
def add_outages(
    units: Records,
    members: Records,
    shapes: Shapes,
    planned_hours: Ints,
    year: Year,
    first_day: int,
    end_day: int,
    scratch: Scratch,
    out_mw: Floats,
) -> None:
    """Add to `out_mw`, over these days, the output that the members lose."""
    first_hour, end_hour = first_day * HOURS, end_day * HOURS
    steps_mw, spells = scratch.steps_mw, scratch.spells
    for hour in range(first_hour, end_hour):
        steps_mw[unsigned(hour)] = 0.0
    for member in members:
        unit = units[member.unit]
        shape, mw = unit.shape, unit.mw * member.size
        planned = planned_hours[member.unit]
        if shape == STEADY and planned[0] == planned[1] and first_hour == 0:
            _add_forced_steps(unit, year.key, end_hour, mw, steps_mw)
            continue
        count = draw_spells(unit, year.key, planned, first_hour, end_hour, spells)
        if shape != STEADY:
            _add_shaped_spells(shapes, shape, mw, year, spells[:count], out_mw)
            continue
        for spell in range(count):
            _add_step(steps_mw, spells[spell, 0], spells[spell, 1], mw)
    total_mw = 0.0
    for day in range(first_day, end_day):
        today_mw, todays_steps_mw = out_mw[day], steps_mw[day * HOURS :]
        for hour in range(HOURS):
            total_mw += todays_steps_mw[hour]
            today_mw[hour] += total_mw


@step
def _add_shaped_spells(
    shapes: Shapes, shape: int, mw: float, year: Year, spells: Ints, out_mw: Floats
) -> None:
    for spell in range(len(spells)):
        start, end = spells[spell, 0], spells[spell, 1]
        for day in range(start // HOURS, (end - 1) // HOURS + 1):
            pattern = shapes.pattern_of[shape, draw_history_day(year, day)]
            for hour in range(max(start - day * HOURS, 0), min(end - day * HOURS, HOURS)):
                out_mw[day, hour] += mw * shapes.patterns[pattern, hour]


@kernel
def place_planned_outages(mw: Floats, weeks: Ints, burden_mw: Floats, first_week: Ints) -> None:
    """Put each outage, in turn, where the highest weekly peak plus outages so far is lowest."""
    for unit in range(len(mw)):
        lowest_mw = math.inf
        for start in range(len(burden_mw) - weeks[unit] + 1):
            highest_mw = -math.inf
            for week in range(start, start + weeks[unit]):
                highest_mw = max(highest_mw, burden_mw[week])
            if highest_mw < lowest_mw:
                lowest_mw = highest_mw
                first_week[unit] = start
        for week in range(first_week[unit], first_week[unit] + weeks[unit]):
            burden_mw[week] += mw[unit]
