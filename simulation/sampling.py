"""Means over weighted years, and their standard errors by the delete-a-group jackknife.

A quantity travels as its *replicates*: first its value, then its value with each group of years
left out in turn. Any formula applied to replicates gives the replicates of its result.
"""

import math
from functools import reduce

import numpy as np

from simulation.arrays import Floats, Ints
from simulation.results import Estimate

_DOUBLINGS = 6
_MOST_GROUPS: int = 2**_DOUBLINGS
_FEWEST_DRAWS_TO_STRATIFY = 8


class Sample:
    def __init__(self, load_year_weights: Floats, draws: int, is_random: bool) -> None:
        self.year_weights = load_year_weights / load_year_weights.sum() / draws
        """Of one simulated year, by load year."""
        self._is_random = is_random
        # With enough draws each group holds the same mix of load years, so that their
        # differences, which are not sampled, do not count as error.
        stratified = draws >= _FEWEST_DRAWS_TO_STRATIFY
        self._stride = 0 if stratified else draws
        self.groups = min(_MOST_GROUPS, draws if stratified else draws * len(load_year_weights))
        self._group_weights = np.zeros(self.groups)
        for load_year, weight in enumerate(self.year_weights):
            groups = self.group_of(load_year, np.arange(draws))
            self._group_weights += weight * np.bincount(groups, minlength=self.groups)

    def group_of(self, load_year: int, draws: Ints) -> Ints:
        return (load_year * self._stride + draws) % self.groups

    def replicates(self, totals: Floats) -> Floats:
        """From each group's weighted total."""
        total = totals.sum()
        if self.groups == 1:
            return np.array([total, np.nan])
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.concatenate([[total], (total - totals) / (1 - self._group_weights)])

    def ratio(self, totals: Floats, per: Floats) -> Floats:
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.replicates(totals) / self.replicates(per)

    def half_samples(self) -> Floats:
        """`[64, groups]`: factors near 0 or 2 on each group's weight, in balanced patterns."""
        signs = reduce(np.kron, [np.array([[1.0, 1.0], [1.0, -1.0]])] * _DOUBLINGS)
        signs = signs[:, : self.groups]
        factors: Floats = 1 + signs - (signs * self._group_weights).sum(axis=1, keepdims=True)
        return factors

    def from_half_samples(self, value: float, again: Floats) -> Floats:
        """Replicates from a quantity's values on the half-samples, brought to the same scale."""
        if self.groups == 1:
            return np.array([value, np.nan])
        shrink = np.sqrt(self.groups) / (self.groups - 1)
        return np.concatenate([[value], value + (again - value) * shrink])

    def estimate(self, replicates: Floats) -> Estimate:
        """Where one group holds all the evidence, the error is put at the whole value."""
        mean, others = float(replicates[0]), replicates[1:]
        if not self._is_random:
            return Estimate(mean, 0.0)
        if not np.isfinite(others).all():
            return Estimate(mean, abs(mean))
        scale = math.sqrt((self.groups - 1) / len(others))
        deviations = tuple(((others - others.sum() / len(others)) * scale).tolist())
        return Estimate(mean, math.hypot(*deviations), deviations)
