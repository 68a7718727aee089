"""LOLE against relief within a bracket, built from the relief at which each day is saved."""

import math
from typing import Any

import numpy as np

from simulation.arrays import Floats
from simulation.kernels.layout import Record, Records
from simulation.sampling import Sample

_EQUAL = 1 + 1e-9


def exceeds(lole: Any, target: float) -> Any:
    """A sum of weights that only rounding lifts above the target still meets it."""
    return lole > target * _EQUAL


class Curve:
    """`add` each batch's thresholds, in the order of the years, and then `close` it."""

    def __init__(self, bracket: Record, sample: Sample) -> None:
        self.hard, self.easy = float(bracket["hard"]), float(bracket["easy"])
        self._cell = (self.easy - self.hard) / 2 ** int(bracket["halvings"])
        self._sample = sample
        self._always_lost = np.zeros(sample.groups)
        self._hours_saved = np.zeros(sample.groups)
        self._mwh_saved = np.zeros(sample.groups)
        self._parts: list[tuple[Floats, ...]] = []

    def add(self, load_year: int, thresholds: Records) -> None:
        weight = self._sample.year_weights[load_year]
        groups = self._sample.group_of(load_year, thresholds["draw"])
        inside = np.isfinite(thresholds["relief"])
        np.add.at(self._always_lost, groups[~inside], weight)
        np.add.at(self._hours_saved, groups, weight * thresholds["hours_saved"])
        np.add.at(self._mwh_saved, groups, weight * thresholds["mwh_saved"])
        weights = np.full(inside.sum(), weight)
        self._parts.append((thresholds["relief"][inside], weights, groups[inside]))

    def close(self) -> None:
        relief, weights, groups = map(np.concatenate, zip(*self._parts, strict=True))
        self._parts.clear()
        order = np.argsort(-relief, kind="stable")
        self._relief, self._weights, self._groups = relief[order], weights[order], groups[order]
        self.easy_lole = float(self._always_lost.sum())
        self._lole = self.easy_lole + np.cumsum(self._weights)
        self.hard_lole = float(self._lole[-1]) if len(order) else self.easy_lole

    @property
    def hours_per_day(self) -> float:
        """How LOLH moves with LOLE."""
        return float(self._hours_saved.sum()) / (self.hard_lole - self.easy_lole)

    @property
    def mwh_per_day(self) -> float:
        return float(self._mwh_saved.sum()) / (self.hard_lole - self.easy_lole)

    def least_relief(self, lole: float) -> float:
        """For a LOLE that the bracket holds. On a flat step, this is the step's hard end."""
        return float(self._relief[exceeds(self._lole, lole).argmax()])

    def step_at(self, relief: float) -> float:
        """The LOLE of the days that are all saved by exactly this relief."""
        return float(self._weights[self._relief == relief].sum())

    def bracket_around(self, target: float, margin: float, beyond: float) -> tuple[float, float]:
        """Where a larger sample's answer should lie, if the log of LOLE is known to ± `margin`."""
        high, low = target * math.exp(margin), target * math.exp(-margin)
        hard = self.least_relief(high) if exceeds(self.hard_lole, high) else self.hard - beyond
        easy = self.easy + beyond if exceeds(self.easy_lole, low) else self.least_relief(low)
        return hard - self._cell, easy

    def replicates(self, target: float) -> Floats:
        """Of the least relief that meets the target.

        A quantile is too rough for the jackknife, so it is solved again on half-samples.
        """
        again = [self._solve_weighted(target, factors) for factors in self._sample.half_samples()]
        return self._sample.from_half_samples(self.least_relief(target), np.array(again))

    def _solve_weighted(self, target: float, factors: Floats) -> float:
        easy_lole = float((self._always_lost * factors).sum())
        lole = easy_lole + np.cumsum(self._weights * factors[self._groups])
        relief_per_day = (self.easy - self.hard) / (self.hard_lole - self.easy_lole)
        if exceeds(easy_lole, target):
            return self.easy + (easy_lole - target) * relief_per_day
        if not exceeds(lole, target).any():
            return self.hard - (target - float(lole[-1])) * relief_per_day
        return float(self._relief[exceeds(lole, target).argmax()])
