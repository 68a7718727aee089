"""Exact risk of independent two-state units, with no simulation."""

import numpy as np


class Convolution:
    def __init__(self, units):
        """`units` are pairs of whole MW and forced outage rate."""
        self.chance = np.ones(1)
        for mw, rate in units:
            padding = np.zeros(int(mw))
            self.chance = (
                rate * np.r_[self.chance, padding] + (1 - rate) * np.r_[padding, self.chance]
            )
        self._mw = np.arange(len(self.chance))

    def _sum_below(self, values, load_mw):
        return np.r_[0, values.cumsum()][np.searchsorted(self._mw, load_mw - 1e-9)]

    def short_hours(self, load_mw):
        return self._sum_below(self.chance, load_mw).sum()

    def unserved_mwh(self, load_mw):
        served_mw = self._sum_below(self.chance * self._mw, load_mw)
        return (self._sum_below(self.chance, load_mw) * load_mw - served_mw).sum()
