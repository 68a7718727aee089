"""Units out of service: two-state chains and planned outages."""

import math

import numpy as np

from simulation.arrays import HOURS, Floats, Ints
from simulation.kernels.compiling import inlined, kernel, step
from simulation.kernels.days import draw_history_day
from simulation.kernels.layout import STEADY, Record, Records, Scratch, Shapes, Year
from simulation.kernels.randomness import branch, exponential, fraction


@inlined
def _note_spell(spells: Ints, count: int, start: int, end: int) -> int:
    if start >= end:
        return count
    spells[count, 0] = start
    spells[count, 1] = end
    return count + 1


@inlined
def draw_spells(
    unit: Record, year_key: np.uint64, planned: Ints, first_hour: int, end_hour: int, spells: Ints
) -> int:
    """List the unit's spells out of service within these hours, and return how many there are.

    The chain runs in continuous time from its stationary state; a unit is out for an hour if
    it is out as the hour begins. Spells do not overlap: forced ones yield to the planned one.
    """
    plan_start, plan_end = planned[0], planned[1]
    count = _note_spell(spells, 0, max(plan_start, first_hour), min(plan_end, end_hour))
    mttf_h, mttr_h = unit.mttf_h, unit.mttr_h
    if mttr_h == 0:
        return count
    stream = branch(year_key, unit.key)
    fails_at = 0.0
    if fraction(stream) * (mttf_h + mttr_h) >= mttr_h:
        wait, stream = exponential(stream)
        fails_at = wait * mttf_h
    while fails_at < end_hour:
        repair, stream = exponential(stream)
        wait, stream = exponential(stream)
        back_at = fails_at + repair * mttr_h
        start = max(math.ceil(fails_at), first_hour)
        end = math.ceil(min(back_at, float(end_hour)))
        if (start < plan_end) & (end > plan_start):
            count = _note_spell(spells, count, start, plan_start)
            start = plan_end
        count = _note_spell(spells, count, start, end)
        fails_at = back_at + wait * mttf_h
    return count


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
        steps_mw[hour] = 0.0
    for member in members:
        unit = units[member.unit]
        shape, mw = unit.shape, unit.mw * member.size
        planned = planned_hours[member.unit]
        count = draw_spells(unit, year.key, planned, first_hour, end_hour, spells)
        if shape != STEADY:
            _add_shaped_spells(shapes, shape, mw, year, spells[:count], out_mw)
            continue
        for spell in range(count):
            steps_mw[spells[spell, 0]] += mw
            steps_mw[spells[spell, 1]] -= mw
    total_mw = 0.0
    for day in range(first_day, end_day):
        for hour in range(HOURS):
            total_mw += steps_mw[day * HOURS + hour]
            out_mw[day, hour] += total_mw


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
