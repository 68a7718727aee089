"""For each day that is lost at the hard end of a bracket, the relief that saves it."""

import math
from typing import NamedTuple

import numpy as np

from simulation.arrays import Ints
from simulation.kernels.compiling import inlined, kernel, step
from simulation.kernels.layout import (
    FIRST,
    LAST_HOUR,
    NOWHERE,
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
from simulation.kernels.screen import list_suspects, list_tight_days
from simulation.kernels.systems import begin_year, draw_case_outages, system_of
from simulation.kernels.walk import walk

BRACKET = record(
    case=np.int64,
    hard=float,
    easy=float,
    halvings=np.int64,
    load_scale=float,  # with no relief
    load_cut=float,  # what one unit of relief takes off the logarithm of the load
    firm_mw=float,  # and the perfect capacity that it adds
    suspects=np.int64,
)

THRESHOLD = record(
    bracket=np.int64,
    draw=np.int64,
    relief=float,  # infinite if the day is lost at the easy end too
    hours_saved=float,  # from the hard end to the easy end
    mwh_saved=float,
)


class Search(NamedTuple):
    brackets: Records
    suspects: Ints
    """`[brackets, days]`"""
    hard_losses: Records
    thresholds: Records


@kernel
def search_years(
    model: Model,
    calendar: Calendar,
    first_draw: int,
    end_draw: int,
    search: Search,
    log: Log,
    scratch: Scratch,
) -> tuple[int, int]:
    """Returns the draw that it stopped before, for want of room, and the thresholds written."""
    days, count = len(calendar.days), 0
    for draw in range(first_draw, end_draw):
        if count + days * len(search.brackets) > len(search.thresholds):
            return draw, count
        year = begin_year(model, calendar, draw, scratch)
        for index in range(len(search.brackets)):
            bracket, suspects = search.brackets[index], search.suspects[index]
            system = system_of(model, bracket.case, scratch)
            draw_case_outages(model, bracket.case, calendar, year, FIRST, days, scratch)
            hard = _stress(bracket, bracket.hard, LAST_HOUR)
            if draw == calendar.first_draw:
                bracket.suspects = list_suspects(system, calendar, year, hard, suspects)
            last = list_tight_days(system, year, suspects[: bracket.suspects], hard, log.tight_days)
            if last == NOWHERE:
                continue
            losses = walk(system, year, hard, FIRST, last, log)
            for number in range(losses):
                search.hard_losses[number] = log.losses[number]
            for loss in search.hard_losses[:losses]:
                threshold = search.thresholds[count]
                threshold.bracket, threshold.draw = index, draw
                _find_threshold(system, year, bracket, loss, log, threshold)
                count += 1
    return end_draw, count


@inlined
def _stress(bracket: Record, relief: float, last_hour: int) -> Stress:
    load_scale = bracket.load_scale * math.exp(-bracket.load_cut * relief)
    return Stress(load_scale, bracket.firm_mw * relief, NOWHERE, 0.0, last_hour)


@step
def _find_threshold(
    system: System, year: Year, bracket: Record, loss: Record, log: Log, threshold: Record
) -> None:
    """Bisect on this one day, from when its stores were last full."""
    lost_at, safe_at = bracket.hard, bracket.easy
    hours, mwh = _loss_on_day(system, year, _stress(bracket, safe_at, loss.last_hour), loss, log)
    threshold.hours_saved, threshold.mwh_saved = loss.hours - hours, loss.mwh - mwh
    if hours:
        threshold.relief = math.inf
        return
    for _ in range(bracket.halvings):
        middle = (lost_at + safe_at) / 2
        if _loss_on_day(system, year, _stress(bracket, middle, loss.last_hour), loss, log)[0]:
            lost_at = middle
        else:
            safe_at = middle
    threshold.relief = safe_at


@inlined
def _loss_on_day(
    system: System, year: Year, stress: Stress, loss: Record, log: Log
) -> tuple[int, float]:
    losses = walk(system, year, stress, loss.since, loss.day, log)
    if losses and log.losses[losses - 1].day == loss.day:
        return log.losses[losses - 1].hours, log.losses[losses - 1].mwh
    return 0, 0.0
