"""Tunes a modelled series to actual output, and scores it on hours that the tuning never saw."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Series = NDArray[np.float64]
# Learns from (modelled, actual) hours, and corrects the third series.
Method = Callable[[Series, Series, Series], Series]

FOLDS = 4
# Whole weeks are held out, because an hour's neighbours share its weather and give it away.
BLOCK_H = 168
FEWEST_HOURS = FOLDS * BLOCK_H
QUANTILES = 50


@dataclass(frozen=True)
class Score:
    """Estimate less actual, in the series' own unit."""

    bias: float
    mean_absolute: float
    root_mean_square: float

    @classmethod
    def of(cls, error: Series) -> "Score":
        return cls(
            float(error.mean()), float(np.abs(error).mean()), float(np.sqrt(np.mean(error**2)))
        )


@dataclass(frozen=True)
class Tuning:
    estimate: Series
    compared_hours: int
    untuned: Score | None
    """None with no hour to compare."""
    held_out: Score | None
    """None with too few hours to tune on: the estimate is then the model's own."""


def tune(modelled: Series, actual: Series, method: Method) -> Tuning:
    both = ~np.isnan(modelled) & ~np.isnan(actual)
    model, truth = modelled[both], actual[both]
    untuned = Score.of(model - truth) if both.any() else None
    if len(model) < FEWEST_HOURS:
        return Tuning(modelled, len(model), untuned, held_out=None)
    fold = np.arange(len(model)) // BLOCK_H % FOLDS
    unseen = np.empty_like(model)
    for held in (fold == number for number in range(FOLDS)):
        unseen[held] = method(model[~held], truth[~held], model[held])
    return Tuning(method(model, truth, modelled), len(model), untuned, Score.of(unseen - truth))


def match_mean(modelled: Series, actual: Series, series: Series) -> Series:
    """One factor: for a fleet's mean, whose hours say little about one unit's swings."""
    factor = actual.mean() / modelled.mean() if modelled.any() else 1.0
    return np.clip(series * factor, 0, 1)


def match_quantiles(modelled: Series, actual: Series, series: Series) -> Series:
    """Give the model the spread of actual output, in the order of its own hours.

    A regression would pull every hour toward the mean, and so hide the calm and dark hours
    that decide a rating.
    """
    model, truth = np.sort(modelled), np.sort(actual)
    edges = np.unique(np.quantile(model, np.linspace(0, 1, QUANTILES + 1), method="lower"))
    _, group = np.unique(np.searchsorted(edges, model), return_inverse=True)
    size = np.bincount(group)
    knots, values = np.bincount(group, model) / size, np.bincount(group, truth) / size
    # Outside the range that was seen, the correction at its nearer end holds in proportion.
    if knots[0] > 0:
        knots, values = np.r_[0, knots], np.r_[0, values]
    if knots[-1] < 1:
        knots, values = np.r_[knots, 1], np.r_[values, values[-1] / knots[-1] if knots[-1] else 1]
    return np.clip(np.interp(series, knots, values), 0, 1)
