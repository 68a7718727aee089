"""What load would have been had a day's weather come on another kind of day.

A regression for each clock hour separates the calendar and each year's level from the
weather. Only those two parts are then exchanged, so a day keeps its own real response to the
weather, which no regression gets right at the extremes.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from simulation.errors import SimulationError

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

# Kinds of day are Monday (0) to Sunday (6), then this.
HOLIDAY = 7
KINDS = 8
WEATHER_KNOTS = (0.1, 0.3, 0.5, 0.7, 0.9)
FEWEST_DAYS = 300
FOLDS = 4


class TooLittleLoadError(SimulationError):
    pass


@dataclass(frozen=True)
class LoadHistory:
    """Consecutive days."""

    load_mw: Floats
    """Days × 24 clock hours."""
    kind: Integers
    year: Integers
    """Counted from 0."""
    day_of_year: Integers
    max_thi: Floats
    min_thi: Floats


@dataclass(frozen=True)
class LoadModel:
    kind_mw: Floats
    """Kinds × 24: what each kind of day adds to a Monday, at the latest year's level.

    In MW, not in proportion: offices close on a hot Sunday, but homes are cooled all the same.
    """
    to_latest_year: Floats
    """For each year, the factor that brings its load to the latest year's level."""
    held_out_error: float
    """The mean absolute relative error of the whole regression, on weeks left out of it."""
    held_out_error_without_calendar: float

    def moved(self, history: LoadHistory, kind: Integers) -> Floats:
        """Each day's load had it been of the given kind, at its own year's level."""
        change_mw = self.kind_mw[kind] - self.kind_mw[history.kind]
        return history.load_mw + change_mw / self.to_latest_year[history.year, None]


def fit_load(history: LoadHistory) -> LoadModel:
    if len(history.kind) < FEWEST_DAYS or len(set(history.kind)) < KINDS:
        raise TooLittleLoadError(
            f"Load can be moved to other days only with {FEWEST_DAYS} days of it or more, "
            "holidays among them."
        )
    weather = _weather_terms(history)
    kinds = np.eye(KINDS)[history.kind, 1:]
    earlier_years = np.eye(history.year.max() + 1)[history.year, :-1]
    daily = _solve(np.c_[earlier_years, kinds, weather], np.log(history.load_mw.mean(axis=1)))
    to_latest_year = np.exp(-np.r_[daily[: earlier_years.shape[1]], 0.0])
    level_mw = history.load_mw * to_latest_year[history.year, None]
    hourly = _solve(np.c_[kinds, weather], level_mw)
    return LoadModel(
        kind_mw=np.vstack([np.zeros(24), hourly[: KINDS - 1]]),
        to_latest_year=to_latest_year,
        held_out_error=_held_out_error(np.c_[kinds, weather], level_mw),
        held_out_error_without_calendar=_held_out_error(weather, level_mw),
    )


def _weather_terms(history: LoadHistory) -> Floats:
    """Bent lines in today's and yesterday's weather, as buildings are slow, and the season."""
    terms = [np.ones(len(history.kind))]
    for today in (history.max_thi, history.min_thi):
        for index in (today, np.r_[today[0], today[:-1]]):
            terms += [index, *(np.maximum(index - k, 0) for k in np.quantile(index, WEATHER_KNOTS))]
    angle = 2 * np.pi * history.day_of_year / 365.25
    terms += [wave(cycles * angle) for cycles in (1, 2) for wave in (np.sin, np.cos)]
    return np.column_stack(terms)


def _solve(terms: Floats, target: Floats) -> Floats:
    """By the normal equations, which are small: LAPACK's threads crawl on a busy machine."""
    fitted = np.linalg.lstsq(
        np.einsum("di,dj", terms, terms), np.einsum("di,d...->i...", terms, target)
    )
    return np.asarray(fitted[0], dtype=np.float64)


def _held_out_error(terms: Floats, load_mw: Floats) -> float:
    fold = np.arange(len(load_mw)) // 7 % FOLDS
    unseen_mw = np.empty_like(load_mw)
    for held in (fold == number for number in range(FOLDS)):
        unseen_mw[held] = terms[held] @ _solve(terms[~held], load_mw[~held])
    return float(np.abs(unseen_mw / load_mw - 1).mean())
