"""The array types and calendar constants that every module shares."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
Dates = NDArray[np.datetime64]

HOURS = 24
MONTHS = 12
DAYS_IN_WEEK = 7
MOST_DAYS = 366


def dates_from(first_day: date, days: int) -> Dates:
    return np.datetime64(first_day, "D") + np.arange(days)


def month_index(dates: Dates) -> Ints:
    """January is 0."""
    return dates.astype("datetime64[M]").astype(np.int64) % MONTHS
