"""The last pass over the years: risk, and what increments and single hours are worth."""

from functools import partial
from typing import Any

import numpy as np

from simulation.arrays import HOURS, MONTHS, Floats, Ints
from simulation.calendars import Batch
from simulation.engine import Engine
from simulation.kernels.assess import RISKY_DAY, Assessment, Findings, assess_years
from simulation.kernels.history import add_rows
from simulation.kernels.layout import NOWHERE, SPAN, Model, Records, Rules, new_log, new_scratch
from simulation.results import LossYears, Risk, RiskTable

_PROBE_SHARE = 1e-6
# Each return from the kernel waits for the GIL, so it is given room to run long.
_YEARS_AT_ONCE = 1024
_DAYS_AT_ONCE = 4096


class Tally:
    """Weighted sums, taken year by year in a fixed order so that batching changes no bit."""

    def __init__(self, engine: Engine, model: Model, with_worth: bool) -> None:
        self._engine = engine
        self._with_worth = with_worth
        groups, history_days = engine.sample.groups, engine.history.days
        self.by_group = np.zeros((groups, 3))
        """LOLE, LOLH and EUE."""
        self.loss_days = 0
        """A count, without weights."""
        self.saved_mwh = np.zeros((groups, len(model.cases)))
        self.unit_worth_mwh = np.zeros((groups, len(model.units)))
        self.worth = np.zeros((history_days if with_worth else 0, groups, HOURS))
        self.lolh_by_pool = np.zeros((history_days, HOURS))
        """By the pool of the load day, named by its first place in `Calendar.pool`."""
        self._by_month = np.zeros((MONTHS, 3 * HOURS))
        self._by_history_day = np.zeros((history_days, 3))
        self._by_load_year = np.zeros((len(engine.load_years), 3))
        self._loss_years: list[tuple[Ints, Ints, Floats]] = []

    def add(self, load_year: int, found: Findings) -> None:
        sample = self._engine.sample
        weight = float(sample.year_weights[load_year])
        self._add_losses(load_year, weight, found.days[found.days["shortfall_mw"].any(axis=1)])
        if self._with_worth:
            groups = sample.group_of(load_year, found.draws)
            add_rows(self.saved_mwh, groups, found.saved_mwh, weight)
            add_rows(self.unit_worth_mwh, groups, found.unit_worth_mwh, weight)
            places = found.days["history_day"] * sample.groups
            places += sample.group_of(load_year, found.days["draw"])
            add_rows(self.worth.reshape(-1, HOURS), places, found.days["worth"].copy(), weight)

    def risk(self) -> Risk:
        return Risk(
            by_month_and_hour=RiskTable(*self._by_month.reshape(MONTHS, 3, HOURS).swapaxes(0, 1)),
            by_history_day=RiskTable(*self._by_history_day.T),
            history_dates=self._engine.history.dates,
            by_load_year=RiskTable(*self._by_load_year.T),
            load_year_names=tuple(year.name for year in self._engine.load_years),
        )

    def loss_years(self) -> LossYears:
        load_year, draw, eue_mwh = map(np.concatenate, zip(*self._loss_years, strict=True))
        return LossYears(load_year=load_year, draw=draw, eue_mwh=eue_mwh)

    def _add_losses(self, load_year: int, weight: float, losses: Records) -> None:
        shortfall_mw = losses["shortfall_mw"]
        lost = shortfall_mw > 0
        first_lost = lost & (lost.cumsum(axis=1) == 1)
        hourly = np.stack([first_lost, lost, shortfall_mw], axis=1)
        daily = hourly.sum(axis=2)
        days = self._engine.calendars.calendars[load_year].days[losses["day"]]
        for totals, places, rows in (
            (self.by_group, self._engine.sample.group_of(load_year, losses["draw"]), daily),
            (self._by_history_day, losses["history_day"], daily),
            (self._by_load_year, np.full(len(losses), load_year), daily),
            (self._by_month, days["month"], hourly.reshape(-1, 3 * HOURS)),
            (self.lolh_by_pool, days["first_in_pool"], lost.astype(float)),
        ):
            add_rows(totals, places.copy(), rows, weight)
        self.loss_days += len(losses)
        draws, year_of_day = np.unique(losses["draw"], return_inverse=True)
        eue_mwh = np.bincount(year_of_day, daily[:, 2]).astype(float)
        self._loss_years.append((np.full(len(draws), load_year), draws, eue_mwh))


def assess(engine: Engine, model: Model, load_scale: float) -> Tally:
    """Any case after the first is an increment, and case 1 is that of perfect capacity."""
    rates = len(model.cases) > 1
    stores = model.stores[: model.cases[0]["end_store"]]
    dependable = _dependable(stores, model.rules) if rates else stores
    task = Assessment(
        load_scale=float(load_scale),
        guard_mw=_guard_mw(model),
        dependable_stores=dependable,
        all_dependable=len(dependable) == len(stores),
        probe_mw=_PROBE_SHARE * engine.settings.increment_mw if rates else 0.0,
        suspects=np.zeros(0, np.int64),
        spans=np.zeros(0, SPAN),
    )
    tally = Tally(engine, model, with_worth=rates)
    step = engine.name_step("Rating the resources" if rates else "Measuring risk", assess_years)
    work = partial(_assess_batch, model, task)
    for load_year, parts in engine.run(step, work, engine.settings.draws):
        for found in parts:
            tally.add(load_year, found)
    return tally


def _guard_mw(model: Model) -> float:
    """An added store can do harm only by taking surplus from the others, at most its power."""
    power_mw = [
        model.stores["nameplate_mw"][case["first_store"] : case["end_store"]].sum()
        for case in model.cases
    ]
    rounding_mw = 1e-9 * float(model.supply_mw.max())
    return float(max(power_mw) - power_mw[0]) + rounding_mw


def _dependable(stores: Records, rules: Rules) -> Records:
    """A spared reservoir sends less water downstream; a fuller store frees others' reserves."""
    if rules.reserves_mw > 0 and not rules.demand_response_first:
        return stores[:0]
    upstream = np.delete(stores, stores["downstream"][stores["downstream"] != NOWHERE])
    upstream["downstream"] = NOWHERE
    return upstream


def _assess_batch(model: Model, task: Assessment, batch: Batch) -> list[Findings]:
    calendar = batch.open()
    days = len(calendar.days)
    model = model._replace(stores=model.stores.copy())
    task = task._replace(
        dependable_stores=task.dependable_stores.copy(),
        suspects=np.zeros(days, np.int64),
        spans=np.zeros(days, SPAN),
    )
    found = Findings(
        np.zeros(days + _DAYS_AT_ONCE, RISKY_DAY),
        np.zeros(_YEARS_AT_ONCE, np.int64),
        np.zeros((_YEARS_AT_ONCE, len(model.cases))),
        np.zeros((_YEARS_AT_ONCE, len(model.units) if task.probe_mw else 0)),
    )
    log, scratch = new_log(days), new_scratch(days)
    draw, parts = calendar.first_draw, []
    while draw < batch.end_draw:
        draw, years, risky_days = assess_years(
            model, calendar, draw, batch.end_draw, task, found, log, scratch
        )
        by_year: list[Any] = [rows[:years].copy() for rows in found[1:]]
        parts.append(Findings(found.days[:risky_days].copy(), *by_year))
    return parts
