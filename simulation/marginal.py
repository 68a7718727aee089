"""Marginal ELCC (Manual 21B §4): unserved energy saved, against that saved by perfect capacity."""

from collections.abc import Iterator

import numpy as np

from simulation.arrays import HOURS, Floats
from simulation.assessment import Tally, assess
from simulation.engine import Engine
from simulation.errors import NoRiskError
from simulation.fleet import Portfolio
from simulation.kernels.assess import PERFECT
from simulation.kernels.history import weigh_hours
from simulation.output import (
    forced_outage_rate,
    generators_of,
    is_dispatched,
    is_energy_limited,
    size_mw,
)
from simulation.ratings import Ratings, basis_mw, relative_to_class
from simulation.resources import Generator, Resource
from simulation.results import ClassResult, Estimate, ResourceResult
from simulation.study import Settings

_TOLERANCES_IN_INCREMENT = 10


def rate_at_the_margin(engine: Engine, load_scale: float) -> tuple[Tally, Ratings]:
    fleet, increment_mw = engine.fleet, engine.settings.increment_mw
    cases = engine.new_cases()
    cases.increment(Portfolio(fleet.output.zeros() + 1.0), increment_mw)
    class_cases, own_cases = {}, {}
    for name, members in fleet.members.items():
        if members[0].class_is_rated:
            shape, nameplate_mw = _class_shape(engine, name)
            class_cases[name] = cases.increment(shape, increment_mw / nameplate_mw)
        for member in members:
            if is_dispatched(member) or not member.class_is_rated:
                size = increment_mw / basis_mw(member)
                own_cases[member.id] = cases.increment(fleet.alone(member), size)
    tally = assess(engine, cases.model(load_scale), load_scale)
    if not tally.saved_mwh[:, PERFECT].any():
        raise NoRiskError
    judge = _Judge(engine, tally, own_cases)
    ratings = Ratings()
    for name, members in fleet.members.items():
        if name in class_cases:
            rating = judge.rating(class_cases[name])
            nameplate_mw = fleet.classes[name].nameplate_mw
            ratings.classes[name] = ClassResult(nameplate_mw=nameplate_mw, rating=rating)
        ratings.resources.update(judge.members(name, members))
    ratings.warnings += _doubts_about_increment(engine.settings, tally)
    return tally, ratings


def _doubts_about_increment(settings: Settings, tally: Tally) -> Iterator[str]:
    increment_mw, tolerance_mw = settings.increment_mw, settings.loss_tolerance_mw
    if tally.saved_mwh[:, PERFECT].sum() > 0.9 * tally.by_group[:, 2].sum():
        yield (
            f"An increment of {increment_mw:g} MW removes nearly all unserved energy, so the "
            "ratings are not marginal ones. Use a smaller increment_mw."
        )
    if increment_mw < _TOLERANCES_IN_INCREMENT * tolerance_mw:
        yield (
            f"An increment of {increment_mw:g} MW is small beside the loss tolerance of "
            f"{tolerance_mw:g} MW. A shortfall that it brings within the tolerance counts as "
            "wholly saved, which can distort the ratings. Use a smaller loss_tolerance_mw."
        )


def _class_shape(engine: Engine, name: str) -> tuple[Portfolio, float]:
    """The class as deployed or, if none of it is, as its members stand."""
    fleet = engine.fleet
    if fleet.classes[name].nameplate_mw > 0:
        return fleet.classes[name], fleet.classes[name].nameplate_mw
    members = fleet.members[name]
    return fleet.total(map(fleet.alone, members)), sum(map(basis_mw, members))


class _Judge:
    """Turns the tally into each resource's figures."""

    def __init__(self, engine: Engine, tally: Tally, own_cases: dict[str, int]) -> None:
        self._fleet = engine.fleet
        self._sample = engine.sample
        self._tally = tally
        self._own_cases = own_cases
        self._risk = _risk_by_history_hour(engine, tally)
        days, hours = np.nonzero(tally.worth.any(axis=1))
        self._worthy_hours = days * HOURS + hours
        self._worth = np.ascontiguousarray(tally.worth[days, :, hours])
        self._perfect_worth = self._worth.sum(axis=0)
        self._risky_hours = np.flatnonzero(self._risk)
        self._risky_weights = self._risk.reshape(-1, 1)[self._risky_hours]

    def rating(self, case: int, share: float = 1.0) -> Estimate:
        saved_mwh = self._tally.saved_mwh
        ratio = self._sample.ratio(saved_mwh[:, case], per=saved_mwh[:, PERFECT])
        return self._sample.estimate(ratio * share)

    def members(self, name: str, members: list[Resource]) -> dict[str, ResourceResult]:
        metrics, elccs = zip(*map(self._metric_and_elcc, members), strict=True)
        if not members[0].class_is_rated:
            return {
                member.id: ResourceResult(elcc_class=name, specific_rating=elcc, marginal_elcc=elcc)
                for member, elcc in zip(members, elccs, strict=True)
            }
        adjustments = relative_to_class(metrics, [member.nameplate_mw for member in members])
        return {
            member.id: ResourceResult(
                elcc_class=name, performance_adjustment=adjustment, marginal_elcc=elcc
            )
            for member, adjustment, elcc in zip(members, adjustments, elccs, strict=True)
        }

    def _metric_and_elcc(self, resource: Resource) -> tuple[float, Estimate]:
        """Expected output in the hours of risk (§4.2), and marginal ELCC, each per MW."""
        if resource.id in self._own_cases:
            share = 1.0
            if is_energy_limited(resource):  # its forced outages were not simulated
                share = self._fleet.output.mean_availability(resource, self._risk)
            elcc = self.rating(self._own_cases[resource.id], share)
            if not resource.class_is_rated:
                return 0.0, elcc
            return self._expected_mw(resource) / basis_mw(resource), elcc
        series = self._fleet.output.of_generators(resource)
        expected_mw, worth = 0.0, np.zeros(self._sample.groups)
        for place, generator in generators_of(resource).items():
            expected_mw += self._at_risk(series[place]) * (1 - forced_outage_rate(generator))
            weigh_hours(series[place].ravel(), self._worthy_hours, self._worth, worth)
        for unit in self._fleet.units_of.get(resource.id, ()):
            worth -= self._tally.unit_worth_mwh[:, unit]
        ratio = self._sample.ratio(worth / basis_mw(resource), per=self._perfect_worth)
        return expected_mw / basis_mw(resource), self._sample.estimate(ratio)

    def _at_risk(self, series_mw: Floats) -> float:
        total = np.zeros(1)
        weigh_hours(series_mw.ravel(), self._risky_hours, self._risky_weights, total)
        return float(total[0])

    def _expected_mw(self, resource: Resource) -> float:
        output = self._fleet.output
        return sum(
            output.availability(component, self._risk)
            * (
                self._at_risk(output.of_generator(component, with_outages=False))
                if isinstance(component, Generator)
                else size_mw(component)
            )
            for component in resource.components
        )


def _risk_by_history_hour(engine: Engine, tally: Tally) -> Floats:
    """Each bin's chance of loss in each hour, spread evenly over its history days. Sums to 1."""
    risk = np.zeros_like(tally.lolh_by_pool)
    calendars = engine.calendars.calendars
    pool_sizes = {
        first: size
        for calendar in calendars
        for first, size in calendar.days[["first_in_pool", "pool_size"]].tolist()
    }
    for first, size in pool_sizes.items():
        risk[calendars[0].pool[first : first + size]] = tally.lolh_by_pool[first] / size
    return risk / float(risk.sum())
