"""What generators make, and how available components are, in each hour of the history."""

import numpy as np

from simulation.arrays import HOURS, MONTHS, Floats, month_index
from simulation.kernels.history import hourly_output
from simulation.resources import (
    Component,
    DemandResponse,
    Generator,
    Outages,
    Reservoir,
    Resource,
    Store,
)
from simulation.study import History

_NO_OUTAGES = Outages(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0))


def size_mw(component: Component) -> float:
    if isinstance(component, Store):
        return component.power_mw
    if isinstance(component, DemandResponse):
        return component.nominated_mw
    return component.capability_mw


def is_energy_limited(resource: Resource) -> bool:
    """Limited duration and combination resources, whose forced outages are not simulated."""
    return any(isinstance(component, Store | Reservoir) for component in resource.components)


def is_dispatched(resource: Resource) -> bool:
    return not all(isinstance(component, Generator) for component in resource.components)


def generators_of(resource: Resource) -> dict[int, Generator]:
    """By their place among the components."""
    return {
        place: component
        for place, component in enumerate(resource.components)
        if isinstance(component, Generator)
    }


def forced_outage_rate(generator: Generator) -> float:
    """The share of the time that a two-state unit is out."""
    if generator.mttf_h is None or generator.mttr_h is None:
        return 0.0
    return generator.mttr_h / (generator.mttf_h + generator.mttr_h)


class HourlyOutput:
    """Series are `[history days, 24]`, made on demand: no resources × hours array is kept."""

    def __init__(self, history: History) -> None:
        self.months = month_index(history.dates)
        self.profiles = {
            name: np.array(profile, dtype=float, order="C")
            for name, profile in history.profiles.items()
        }
        self._flat = np.ones((history.days, HOURS))

    def zeros(self) -> Floats:
        return np.zeros_like(self._flat)

    def of_generator(self, generator: Generator, *, with_outages: bool = True) -> Floats:
        profile = self._flat if generator.profile is None else self.profiles[generator.profile]
        outages = generator.outages if with_outages else None
        return self._series(generator.capability_mw, profile, generator.caps_mw, outages)

    def of_generators(self, resource: Resource) -> dict[int, Floats]:
        """As simulated, by place. Where together they pass the resource's limit, they share it."""
        series = {
            place: self.of_generator(generator, with_outages=not is_energy_limited(resource))
            for place, generator in generators_of(resource).items()
        }
        limit_mw = resource.max_output_mw
        if limit_mw is None or not series:
            return series
        if len(series) == 1:
            return {
                place: np.minimum(mw, limit_mw, out=mw) if mw.max() > limit_mw else mw
                for place, mw in series.items()
            }
        total_mw = sum(series.values(), self.zeros())
        share = np.divide(limit_mw, total_mw, out=self._flat.copy(), where=total_mw > limit_mw)
        return {place: mw * share for place, mw in series.items()}

    def behind_the_limit(self, resource: Resource) -> Floats:
        """All that a combination's generators could make, exported or not."""
        generators = generators_of(resource).values()
        return sum((self.of_generator(g, with_outages=False) for g in generators), self.zeros())

    def availability(self, component: Component, weights: Floats | None = None) -> float:
        """1 − EFORd if it is known, else from the outages in hours whose `weights` sum to 1."""
        if isinstance(component, DemandResponse):
            return 1.0
        if component.eford is not None:
            return 1 - component.eford
        share = 1 - forced_outage_rate(component) if isinstance(component, Generator) else 1.0
        if component.outages is None or size_mw(component) == 0:
            return share
        left_mw = self._series(size_mw(component), self._flat, None, component.outages)
        mean_mw = left_mw.mean() if weights is None else (left_mw * weights).sum()
        return share * float(mean_mw) / size_mw(component)

    def mean_availability(self, resource: Resource, weights: Floats | None = None) -> float:
        """Over its components, by size."""
        shares = [self.availability(component, weights) for component in resource.components]
        sizes_mw = [size_mw(component) for component in resource.components]
        return float(np.average(shares, weights=sizes_mw)) if any(sizes_mw) else 1.0

    def _series(
        self, mw: float, profile: Floats, caps_mw: Floats | float | None, outages: Outages | None
    ) -> Floats:
        outages = outages or _NO_OUTAGES
        start_hour = np.asarray(outages.start_hour, np.int64)
        end_hour = np.asarray(outages.end_hour, np.int64)
        unavailable_mw = np.asarray(outages.unavailable_mw, float)
        order = np.lexsort((unavailable_mw, end_hour, start_hour))
        output_mw = np.empty_like(self._flat)
        hourly_output(
            float(mw),
            profile.ravel(),
            np.full((MONTHS, HOURS), np.inf if caps_mw is None else caps_mw, dtype=float),
            self.months,
            start_hour[order],
            end_hour[order],
            unavailable_mw[order],
            output_mw.ravel(),
        )
        return output_mw
