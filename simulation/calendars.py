"""Each load year in the form that is simulated: its days, their pools, and planned outages."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from simulation.arrays import DAYS_IN_WEEK, HOURS, MONTHS, Floats, Ints, month_index
from simulation.fleet import Fleet
from simulation.kernels.layout import DAY, Calendar, Records
from simulation.kernels.outages import place_planned_outages
from simulation.kernels.randomness import key_of
from simulation.study import History, LoadYear, PeakDerate, Scenarios, Settings


def monthly_maximum(load_year: LoadYear) -> Floats:
    """`[12, 24]`: the highest load in each month and hour, or 0 in a month that it lacks."""
    highest_mw = np.zeros((MONTHS, HOURS))
    np.maximum.at(highest_mw, month_index(load_year.dates), load_year.load_mw)
    return highest_mw


def peak_mw(load_year: LoadYear) -> float:
    """With scenarios, the median of their peaks."""
    if load_year.load_scenarios_mw is not None:
        return float(np.median(load_year.load_scenarios_mw.max(axis=(1, 2))))
    if load_year.monthly_peaks_mw is not None:
        months = np.unique(month_index(load_year.dates))
        return float(np.median(load_year.monthly_peaks_mw[:, months].max(axis=1)))
    return float(load_year.load_mw.max())


def derate_mw(load_year: LoadYear, derate: PeakDerate | None) -> Floats:
    """By day. Weeks run from the year's first day, and are ranked on their days in the months."""
    if derate is None:
        return np.zeros(len(load_year.load_mw))
    in_season = np.isin(month_index(load_year.dates) + 1, derate.months)
    weeks = np.arange(len(in_season)) // DAYS_IN_WEEK
    weekly_peak_mw = np.full(weeks[-1] + 1, -np.inf)
    np.maximum.at(weekly_peak_mw, weeks[in_season], load_year.load_mw.max(axis=1)[in_season])
    highest = np.argsort(-weekly_peak_mw, kind="stable")[: derate.weeks]
    return np.where(in_season & np.isin(weeks, highest), float(derate.mw), 0.0)


class _Rows(NamedTuple):
    """A batch's part of the given scenarios: a view, until it runs."""

    scenarios: Scenarios
    rows: Ints

    def take(self) -> Floats:
        return np.ascontiguousarray(self.scenarios[self.rows], float)


@dataclass(frozen=True, eq=False)
class Batch:
    """Some draws of one load year. It needs nothing from any other batch."""

    load_year: int
    calendar: Calendar
    end_draw: int
    load_scenarios_mw: _Rows | None
    thermal_scenarios_mw: _Rows | None

    def open(self) -> Calendar:
        """A calendar that this thread alone may write to."""
        calendar = self.calendar._replace(days=self.calendar.days.copy())
        if self.load_scenarios_mw is not None:
            calendar = calendar._replace(load_mw=self.load_scenarios_mw.take())
        if self.thermal_scenarios_mw is not None:
            calendar = calendar._replace(thermal_mw=self.thermal_scenarios_mw.take())
        return calendar


class Calendars:
    def __init__(
        self,
        load_years: list[LoadYear],
        history: History,
        fleet: Fleet,
        settings: Settings,
        reservoir_capacity_mwh: Floats,
        planning_scale: float,
    ) -> None:
        """`planning_scale` brings the load near the fleet's size, to plan outages against."""
        self._load_years = load_years
        self._history = history
        self._fleet = fleet
        self._settings = settings
        self._reservoir_capacity_mwh = reservoir_capacity_mwh
        self._planning_scale = planning_scale
        binned = settings.sampling == "weather_bins" and history.bins is not None
        self._bins = np.asarray(history.bins) if binned else np.arange(history.days)
        self._pool = np.argsort(self._bins, kind="stable")
        self.calendars = [self._calendar(load_year) for load_year in load_years]

    def batch(self, load_year: int, first_draw: int, end_draw: int) -> Batch:
        given = self._load_years[load_year]
        return Batch(
            load_year,
            self.calendars[load_year]._replace(first_draw=first_draw),
            end_draw,
            _rows_for(given.load_scenarios_mw, first_draw, end_draw),
            _rows_for(given.thermal_scenarios_mw, first_draw, end_draw),
        )

    def _calendar(self, load_year: LoadYear) -> Calendar:
        given = load_year.load_scenarios_mw, load_year.thermal_scenarios_mw
        return Calendar(
            key=key_of(self._settings.seed, load_year.name),
            first_draw=0,
            days=self._days(load_year),
            load_mw=np.array(load_year.load_mw[None], float, order="C"),
            thermal_mw=np.zeros((0, *load_year.load_mw.shape)),
            month_factors=_month_factors(load_year),
            load_error=float(self._settings.load_error),
            pool=self._pool,
            drawable=self._bins >= 0,
            planned_hours=self._planned_hours(load_year),
            is_bounded=not self._fleet.units and all(scenarios is None for scenarios in given),
        )

    def _days(self, load_year: LoadYear) -> Records:
        settings = self._settings
        days = np.zeros(len(load_year.load_mw), DAY)
        days["month"] = month_index(load_year.dates)
        if settings.sampling == "weather_bins":
            bins = np.asarray(load_year.bins)
        else:
            bins = (load_year.first_day - self._history.first_day).days + np.arange(len(days))
        pooled_bins = self._bins[self._pool]
        days["first_in_pool"] = np.searchsorted(pooled_bins, bins)
        days["pool_size"] = np.searchsorted(pooled_bins, bins, "right") - days["first_in_pool"]
        days["anchor"] = _anchors(load_year.load_mw.max(axis=1), settings.block_days)
        for derate in (settings.ambient_derate, settings.winter_peak_outage):
            days["derate_mw"] += derate_mw(load_year, derate)
        capacity_mwh = self._reservoir_capacity_mwh[:, days["month"]]
        days["reservoirs_change"][1:] = np.diff(capacity_mwh).any(axis=0)
        return days

    def _planned_hours(self, load_year: LoadYear) -> Ints:
        """The largest outages are placed first."""
        units = self._fleet.units
        weeks = np.array([unit.generator.planned_outage_weeks for unit in units], np.int64)
        first_week = np.zeros_like(weeks)
        if weeks.any():
            mw = np.array([unit.mw * unit.resource.deployment for unit in units])
            order = np.argsort(-mw * weeks, kind="stable")
            whole_weeks = len(load_year.load_mw) // DAYS_IN_WEEK
            weekly_mw = load_year.load_mw[: whole_weeks * DAYS_IN_WEEK].reshape(whole_weeks, -1)
            burden_mw = np.asarray(weekly_mw.max(axis=1), float) * self._planning_scale
            placed = np.zeros_like(weeks)
            place_planned_outages(mw[order], weeks[order], burden_mw, placed)
            first_week[order] = placed
        hours: Ints = np.stack([first_week, first_week + weeks], axis=1) * DAYS_IN_WEEK * HOURS
        return hours


def _anchors(daily_peak_mw: Floats, block_days: int) -> Ints:
    """In each block the day of highest load, which carries the risk, draws for its own bin."""
    anchors = np.arange(len(daily_peak_mw))
    if block_days > 1:
        for first in range(0, len(anchors), block_days):
            block = slice(first, first + block_days)
            anchors[block] = first + daily_peak_mw[block].argmax()
    return anchors


def _month_factors(load_year: LoadYear) -> Floats:
    if load_year.monthly_peaks_mw is None:
        return np.ones((1, MONTHS))
    own_peaks_mw = monthly_maximum(load_year).max(axis=1)
    factors = np.zeros(load_year.monthly_peaks_mw.shape)
    np.divide(load_year.monthly_peaks_mw, own_peaks_mw, out=factors, where=own_peaks_mw > 0)
    return factors


def _rows_for(scenarios: Scenarios | None, first_draw: int, end_draw: int) -> _Rows | None:
    """With more draws than scenarios, they are used again in turn."""
    if scenarios is None:
        return None
    rows = np.arange(first_draw, end_draw) % len(scenarios)
    return _Rows(scenarios[rows.min() : rows.max() + 1], rows - rows.min())
