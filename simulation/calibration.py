"""The load that just meets the target, and the perfect capacity that other systems need."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from simulation.arrays import HOURS, MONTHS, Floats, month_index
from simulation.calendars import monthly_maximum
from simulation.engine import Engine
from simulation.fleet import Portfolio
from simulation.output import forced_outage_rate
from simulation.search import Question, solve

_TYPICAL_MARGIN = 1.08
"""Expected supply over the peak at the target. It only tells the search where to start."""


@dataclass(frozen=True)
class Calibration:
    load_scale: float
    hours_per_day: float = 0.0
    """How LOLH, and next EUE, move with LOLE as the load does."""
    mwh_per_day: float = 0.0
    step_days: float = 0.0
    """What the least rise in load would add to LOLE."""


def calibrate(engine: Engine) -> Calibration:
    peaks_mw = _typical_peaks_mw(engine)
    supply_mw = _typical_supply_mw(engine, engine.fleet.whole)
    ratios = supply_mw[peaks_mw > 0] / peaks_mw[peaks_mw > 0]
    start = max(float(ratios.min()), float(ratios.mean()) / 10) / _TYPICAL_MARGIN or 1.0
    question = Question(case=0, guess=0.0, load_scale=start, load_cut=1.0, firm_mw=0.0)
    [curve] = solve(engine, "Calibrating the load", engine.new_cases().model(start), [question])
    relief = curve.least_relief(engine.settings.target_lole)
    load_scale = start * math.exp(-relief)
    return Calibration(load_scale, curve.hours_per_day, curve.mwh_per_day, curve.step_at(relief))


def needs_mw(engine: Engine, load_scale: float, portfolios: Sequence[Portfolio]) -> list[Floats]:
    """Replicates of the perfect capacity that each system needs to match the whole fleet.

    The whole fleet needs none, but its replicates carry the error of the calibration. That error
    moves every need alike, so they are subtracted.
    """
    cases = engine.new_cases()
    numbers = [0, *(cases.instead(portfolio) for portfolio in portfolios)]
    peaks_mw = _typical_peaks_mw(engine) * load_scale
    gaps_mw = [
        float((peaks_mw - _typical_supply_mw(engine, portfolio))[peaks_mw > 0].max())
        for portfolio in (engine.fleet.whole, *portfolios)
    ]
    unit_mw = engine.peak_mw * load_scale
    questions = [
        Question(number, (gap_mw - gaps_mw[0]) / unit_mw, load_scale, 0.0, unit_mw)
        for number, gap_mw in zip(numbers, gaps_mw, strict=True)
    ]
    curves = solve(engine, "Valuing the classes", cases.model(load_scale), questions)
    whole, *others = (curve.replicates(engine.settings.target_lole) for curve in curves)
    return [(relief - whole) * unit_mw for relief in others]


def _typical_peaks_mw(engine: Engine) -> Floats:
    peaks_mw: Floats = np.max([monthly_maximum(year) for year in engine.load_years], axis=0)
    return peaks_mw * engine.peak_mw / float(peaks_mw.max())


def _typical_supply_mw(engine: Engine, portfolio: Portfolio) -> Floats:
    """By month and hour, with every store at full power."""
    fleet = engine.fleet
    supply_mw = np.full((MONTHS, HOURS), portfolio.supply_mw.mean(axis=0))
    months = month_index(engine.history.dates)
    for month in np.unique(months):
        supply_mw[month] = portfolio.supply_mw[months == month].mean(axis=0)
    supply_mw += portfolio.demand_response_mw + sum(portfolio.stores_mw.values())
    for name, size in portfolio.reservoirs.items():
        supply_mw += fleet.reservoirs[name][1].capability_mw * size
    out_mw = sum(
        fleet.units[unit].mw * size * forced_outage_rate(fleet.units[unit].generator)
        for unit, size in portfolio.units.items()
    )
    thermal = engine.load_years[0].thermal_scenarios_mw
    given_mw = 0.0 if thermal is None else float(np.quantile(thermal[0], 0.9))
    typical_mw: Floats = np.maximum(supply_mw - out_mw + given_mw, 0.0)
    return typical_mw
