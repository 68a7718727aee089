"""The part of a resource that has forced outages."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from app.resources.description import Description


@dataclass(frozen=True)
class Unit:
    id: str
    capability_mw: float
    technology: str
    fuel: str | None
    dual_fuel: bool
    has_own_rate: bool
    """Its row in `resources` gives a mean time to failure or an EFORd."""
    component: str | None = None
    """Its technology, where it is only one part of a hybrid."""

    def is_like(self, other: "Unit") -> bool:
        mine = self.technology, self.fuel, self.dual_fuel
        return mine == (other.technology, other.fuel, other.dual_fuel)


def units_of(resources: Iterable[Description]) -> dict[str, Unit]:
    """A profile already holds its plant's outages, so components that have one are left out."""
    units = {}
    for resource in resources:
        parts = [
            part
            for part in resource.components
            if part.profile is None and part.technology != "demand_response" and part.capability_mw
        ]
        if parts:
            largest = max(parts, key=lambda part: part.capability_mw)
            units[resource.id] = Unit(
                resource.id,
                float(sum(part.capability_mw for part in parts)),
                largest.technology,
                largest.fuel,
                dual_fuel=bool(largest.dual_fuel),
                has_own_rate=largest.mttf_h is not None or largest.eford is not None,
                component=largest.technology
                if len(parts) == 1 < len(resource.components)
                else None,
            )
    return units


def with_components(outages: pd.DataFrame, units: Iterable[Unit]) -> pd.DataFrame:
    """Without a `technology`, a study would spread a battery's outage over its panels too."""
    components = {unit.id: unit.component for unit in units if unit.component}
    return outages.assign(technology=outages["resource"].map(components)) if components else outages
