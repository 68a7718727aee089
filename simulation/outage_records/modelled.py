"""Forced outages drawn from rates that depend on temperature, for units with no records."""

import hashlib
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

# Keeps a certain change of state finite once it is a hazard.
ALMOST_CERTAIN = 1 - 1e-12


@dataclass(frozen=True)
class OutageChain:
    """A two-state chain that is out in each hour with exactly that hour's rate.

    A chain with a fixed repair rate would trail the weather by days, and so miss the cold
    snaps that matter. This one fails, or is repaired, as much faster as the rate demands.
    """

    first_rate: float
    failure_hazard: NDArray[np.float64]
    """Summed from the first hour, as is `repair_hazard`."""
    repair_hazard: NDArray[np.float64]

    @classmethod
    def following(cls, rate: NDArray[np.float64], mean_repair_h: float) -> "OutageChain":
        rate = np.clip(rate, 1 - ALMOST_CERTAIN, ALMOST_CERTAIN)
        now, then = rate[:-1], rate[1:]
        still_out = np.clip(now * (1 - 1 / mean_repair_h), then - (1 - now), then)
        return cls(
            first_rate=float(rate[0]),
            failure_hazard=_summed_hazard((then - still_out) / (1 - now)),
            repair_hazard=_summed_hazard(1 - still_out / now),
        )

    def outages(self, seed: int, unit_id: str) -> list[tuple[int, int]]:
        """First hour out and first hour back. A unit's draws depend on no other unit."""
        key = int.from_bytes(hashlib.sha256(unit_id.encode()).digest()[:8])
        random = np.random.default_rng([seed, key])
        hour, out = 0, bool(random.random() < self.first_rate)
        found = []
        while hour < len(self.failure_hazard):
            hazard = self.repair_hazard if out else self.failure_hazard
            change = int(hazard.searchsorted(hazard[hour] + random.exponential(), side="right"))
            if out:
                found.append((hour, change))
            hour, out = change, not out
        return found


def _summed_hazard(chance: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.concatenate([[0.0], np.cumsum(-np.log1p(-np.clip(chance, 0, ALMOST_CERTAIN)))])
