"""What the two ELCC methods share."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from simulation.output import size_mw
from simulation.resources import Resource
from simulation.results import ClassResult, Estimate, PeakHour, ResourceResult


@dataclass
class Ratings:
    classes: dict[str, ClassResult] = field(default_factory=dict)
    resources: dict[str, ResourceResult] = field(default_factory=dict)
    portfolio_ucap_mw: Estimate | None = None
    gross_peak_hours: tuple[PeakHour, ...] = ()
    net_peak_hours: tuple[PeakHour, ...] = ()
    warnings: list[str] = field(default_factory=list)


def basis_mw(resource: Resource) -> float:
    """What figures per MW are taken over. A resource with no rights has no nameplate to use."""
    return resource.nameplate_mw or sum(map(size_mw, resource.components)) or 1.0


def relative_to_class(metrics: Sequence[float], nameplates_mw: Sequence[float]) -> list[float]:
    """Performance adjustments: each metric over the class's mean, weighted by nameplate.

    In a class that makes nothing in the hours that count, such as solar at night, all are equal.
    """
    total = sum(metric * mw for metric, mw in zip(metrics, nameplates_mw, strict=True))
    if total == 0:
        return [1.0] * len(metrics)
    mean = total / sum(nameplates_mw)
    return [metric / mean for metric in metrics]
