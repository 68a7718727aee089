"""A unit's history from that of its like: landfill gas output, and thermal units' outages."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray


def fleet_mean(
    fractions: Sequence[NDArray[np.float64]], weights: Sequence[float]
) -> NDArray[np.float64]:
    """Each hour's weighted mean over the units known in that hour; NaN where none is."""
    total, weight_known = np.zeros_like(fractions[0]), np.zeros_like(fractions[0])
    for fraction, weight in zip(fractions, weights, strict=True):
        total += weight * np.nan_to_num(fraction)
        weight_known += weight * ~np.isnan(fraction)
    return total / np.where(weight_known > 0, weight_known, np.nan)
