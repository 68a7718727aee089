"""Warnings: what a reader should know before trusting a result."""

from collections.abc import Iterator

import numpy as np

from simulation.engine import Engine
from simulation.output import generators_of, is_energy_limited
from simulation.results import Risk

_ENOUGH_LOSS_DAYS = 100
_EVENT_DAYS = 3
_SHORT_HISTORY_DAYS = 30


def cautions(engine: Engine, risk: Risk, loss_days: int) -> Iterator[str]:
    settings = engine.settings
    if engine.is_random and loss_days < _ENOUGH_LOSS_DAYS:
        yield (
            f"Only {loss_days} simulated days lost load, which is too few for steady estimates "
            "or standard errors: more draws are needed."
        )
    yield from _one_event(risk)
    given = [
        len(scenarios)
        for year in engine.load_years
        for scenarios in (year.load_scenarios_mw, year.thermal_scenarios_mw)
        if scenarios is not None
    ]
    if given and min(given) < settings.draws:
        yield (
            f"There are more draws than the {min(given)} given scenarios, which are used again. "
            "The standard errors may be too small."
        )
    if given and max(given) > settings.draws:
        yield f"Only the first {settings.draws} of the {max(given)} given scenarios are used."
    if settings.dispatch.primary_reserves_mw > 0 and settings.dispatch.demand_response_first:
        yield "Primary reserves change nothing when demand response is called first."
    unused = [
        resource.id
        for resource in engine.fleet.resources
        if not is_energy_limited(resource)
        and any(generator.eford is not None for generator in generators_of(resource).values())
    ]
    if unused:
        yield (
            f"The eford of {len(unused)} generators, such as {unused[0]}, is not simulated: "
            "a generator fails as its outages, or its mttf_h and mttr_h, say."
        )


def _one_event(risk: Risk) -> Iterator[str]:
    eue_mwh = risk.by_history_day.eue_mwh
    if len(eue_mwh) < _SHORT_HISTORY_DAYS or not eue_mwh.any():
        return
    windows = np.lib.stride_tricks.sliding_window_view(eue_mwh, _EVENT_DAYS).sum(axis=1)
    first = int(windows.argmax())
    share = windows[first] / eue_mwh.sum()
    if share > 0.5:
        dates = risk.history_dates
        yield (
            f"One event, {dates[first]} to {dates[first + _EVENT_DAYS - 1]}, carries {share:.0%} "
            "of the unserved energy. Standard errors cover sampling alone, and understate the "
            "doubt in results that rest on one event."
        )
