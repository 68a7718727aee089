"""A compact, shared table of hourly series over the history."""

import hashlib

import numpy as np

from simulation.arrays import HOURS, Floats
from simulation.kernels.layout import NOTHING, STEADY, Shapes

_DECIMALS = 12


class ShapeTable:
    """Series that differ only in size share a shape, which lets like resources merge."""

    def __init__(self, history_days: int) -> None:
        self._pattern_of = [np.full(history_days, flat, np.int32) for flat in (NOTHING, STEADY)]
        self._patterns = [np.zeros((1, HOURS)), np.ones((1, HOURS))]
        self._pattern_count = len(self._patterns)
        self._known: dict[bytes, int] = {}

    def add(self, series_mw: Floats) -> tuple[int, float]:
        """The shape of a `[history days, 24]` series, and the MW that it multiplies."""
        peak_mw = float(series_mw.max())
        if peak_mw == 0:
            return NOTHING, 0.0
        steady = (series_mw == peak_mw).all(axis=1)
        if steady.all():
            return STEADY, peak_mw
        varied = ~steady & series_mw.any(axis=1)
        patterns = np.round(series_mw[varied] / peak_mw, _DECIMALS)
        key = hashlib.sha256(steady.tobytes() + varied.tobytes() + patterns.tobytes()).digest()
        if key not in self._known:
            pattern_of = np.where(steady, STEADY, NOTHING).astype(np.int32)
            pattern_of[varied] = self._pattern_count + np.arange(len(patterns))
            self._known[key] = len(self._pattern_of)
            self._pattern_of.append(pattern_of)
            self._patterns.append(patterns)
            self._pattern_count += len(patterns)
        return self._known[key], peak_mw

    def arrays(self) -> Shapes:
        return Shapes(np.stack(self._pattern_of), np.concatenate(self._patterns))
