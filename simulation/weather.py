"""Weather bins: days alike enough for one to stand in for another."""

from collections.abc import Collection

import numpy as np

from simulation.arrays import Dates, Flags, Floats, Ints, month_index
from simulation.errors import InvalidStudyError

_HUMIDITY_MATTERS_FROM_F = 58.0
_HUMIDITY_WEIGHT = 0.55


def temperature_humidity_index(temperature_f: Floats, relative_humidity: Floats) -> Floats:
    """Humidity is a fraction."""
    excess_f = np.maximum(temperature_f - _HUMIDITY_MATTERS_FROM_F, 0.0)
    return temperature_f - _HUMIDITY_WEIGHT * (1 - relative_humidity) * excess_f


def weather_bins(
    dates: Dates,
    max_thi: Floats,
    min_thi: Floats,
    in_history: Flags,
    *,
    summer_months: Collection[int] = (5, 6, 7, 8, 9, 10),
    least_history_days: int = 10,
) -> Ints:
    """A bin for each date: summer on its highest index, winter on its lowest.

    Bins have the Freedman-Diaconis width. Thin ones are merged until each holds
    `least_history_days` of the days marked `in_history`.
    """
    summer = np.isin(month_index(dates) + 1, list(summer_months))
    bins = np.full(len(dates), -1, dtype=np.int64)
    for name, season, index in (("summer", summer, max_thi), ("winter", ~summer, min_thi)):
        if not season.any():
            continue
        if not np.isfinite(index[season]).all():
            raise InvalidStudyError(f"The weather index is missing on some {name} days.")
        if not in_history[season].any():
            raise InvalidStudyError(f"The history has no {name} day to draw from.")
        narrow = _freedman_diaconis_bins(index[season])
        bins[season] = bins.max() + 1 + _merge_thin(narrow, in_history[season], least_history_days)
    return bins


def _freedman_diaconis_bins(index: Floats) -> Ints:
    """Numbered without gaps, so that a wild value costs one bin."""
    lower, upper = np.percentile(index, [25, 75])
    width = 2 * (upper - lower) / len(index) ** (1 / 3)
    steps = np.floor((index - index.min()) / width) if width > 0 else index
    return np.unique(steps, return_inverse=True)[1].astype(np.int64)


def _merge_thin(bins: Ints, in_history: Flags, least: int) -> Ints:
    """The thinnest bin joins its thinner neighbour first, so that the extremes stay narrow."""
    counts = np.bincount(bins[in_history], minlength=bins.max() + 1).tolist()
    merged = np.arange(len(counts))
    while len(counts) > 1 and min(counts) < least:
        thin = counts.index(min(counts))
        neighbours = [other for other in (thin - 1, thin + 1) if 0 <= other < len(counts)]
        upper = max(thin, min(neighbours, key=counts.__getitem__))
        counts[upper - 1 : upper + 1] = [counts[upper - 1] + counts[upper]]
        merged[merged >= upper] -= 1
    return merged[bins]
