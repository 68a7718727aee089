"""The gross and net load peaks on which the average method judges output (Schedule 9.1 F(2))."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from simulation.arrays import HOURS, Floats, Ints
from simulation.engine import Engine
from simulation.errors import InvalidStudyError
from simulation.fleet import Fleet
from simulation.output import forced_outage_rate, generators_of, is_dispatched
from simulation.ratings import basis_mw, relative_to_class
from simulation.resources import Generator, Resource
from simulation.results import PeakHour

_DAYS_IN_YEAR = 365.25

Part = tuple[str, int | None]
"""A resource's id and the place of one component, or None for the whole resource."""


class _Metric(NamedTuple):
    per_mw: float
    nameplate_mw: float


class PeakHours:
    def __init__(self, engine: Engine) -> None:
        self._dates = engine.history.dates
        gross_mw = _load_over_history_mw(engine).ravel()
        net_mw = gross_mw - _variable_output_mw(engine).ravel()
        count = min(engine.settings.peak_hours, int(np.isfinite(gross_mw).sum()))
        self._gross = np.argsort(-gross_mw, kind="stable")[:count]
        self._net = np.argsort(-net_mw, kind="stable")[:count]
        self.gross = self._listed(self._gross, gross_mw)
        self.net = self._listed(self._net, net_mw)

    def mean_mw(self, output_mw: Floats) -> float:
        hourly_mw = output_mw.ravel()
        return float(hourly_mw[self._gross].mean() + hourly_mw[self._net].mean()) / 2

    def _listed(self, hours: Ints, load_mw: Floats) -> tuple[PeakHour, ...]:
        return tuple(
            PeakHour(self._dates[hour // HOURS].item(), hour % HOURS, float(load_mw[hour]))
            for hour in hours.tolist()
        )


def output_adjustments(fleet: Fleet, peaks: PeakHours) -> dict[Part, float]:
    """Performance adjustments of generators, and of combinations' variable components.

    A component is measured against the class that it would be in alone, whose stand-alone
    members average 1; where there are none, against components like it.
    """
    alone: dict[str, dict[Part, _Metric]] = defaultdict(dict)
    combined: dict[str, dict[Part, _Metric]] = defaultdict(dict)
    for name, members in fleet.members.items():
        for member in members:
            if not is_dispatched(member):
                alone[name][member.id, None] = _whole_metric(fleet, peaks, member)
                continue
            for place, part in generators_of(member).items():
                if part.variable:
                    metric = _component_metric(fleet, peaks, part)
                    combined[part.component_class or name][member.id, place] = metric
    adjustments: dict[Part, float] = {}
    for name in sorted(alone.keys() | combined.keys()):
        peers = alone[name] | combined[name]
        counted = alone[name] or peers
        metrics = [metric.per_mw for metric in peers.values()]
        weights_mw = [peers[part].nameplate_mw if part in counted else 0.0 for part in peers]
        adjustments.update(zip(peers, relative_to_class(metrics, weights_mw), strict=True))
    return adjustments


def _whole_metric(fleet: Fleet, peaks: PeakHours, resource: Resource) -> _Metric:
    series = fleet.output.of_generators(resource)
    mw = sum(
        peaks.mean_mw(series[place]) * (1 - forced_outage_rate(generator))
        for place, generator in generators_of(resource).items()
    )
    return _Metric(mw / basis_mw(resource), resource.nameplate_mw)


def _component_metric(fleet: Fleet, peaks: PeakHours, part: Generator) -> _Metric:
    mw = peaks.mean_mw(fleet.output.of_generator(part, with_outages=part.eford is None))
    mw *= 1 - (forced_outage_rate(part) if part.eford is None else part.eford)
    return _Metric(mw / (part.capability_mw or 1.0), part.capability_mw)


def _load_over_history_mw(engine: Engine) -> Floats:
    """The load as given, averaged where load years share a date, and −∞ where it does not count."""
    history = engine.history
    total_mw, counts = np.zeros((history.days, HOURS)), np.zeros(history.days)
    for load_year in engine.load_years:
        days = (load_year.first_day - history.first_day).days + np.arange(len(load_year.load_mw))
        known = (days >= 0) & (days < history.days)
        total_mw[days[known]] += load_year.load_mw[known]
        counts[days[known]] += 1
    if not counts.any():
        raise InvalidStudyError(
            "The average method judges output in the hours of highest load, "
            "but the load and the history share no date."
        )
    end = np.flatnonzero(counts)[-1] + 1
    counts[: max(end - int(np.ceil(engine.settings.peak_hour_years * _DAYS_IN_YEAR)), 0)] = 0
    load_mw = np.full_like(total_mw, -np.inf)
    return np.divide(total_mw, counts[:, None], out=load_mw, where=counts[:, None] > 0)


def _variable_output_mw(engine: Engine) -> Floats:
    output = engine.fleet.output
    total_mw = output.zeros()
    for resource in engine.fleet.resources:
        variable = [place for place, g in generators_of(resource).items() if g.variable]
        if variable:
            series = output.of_generators(resource)
            for place in variable:
                total_mw += series[place] * resource.deployment
    return total_mw
