"""Average ELCC (RAA Schedule 9.1, sections C to F): the portfolio's value, shared out."""

from typing import NamedTuple

import numpy as np

from simulation.arrays import Floats
from simulation.calibration import needs_mw
from simulation.combinations import is_combination, rate_components
from simulation.delta import allocate, interactions_cancel
from simulation.engine import Engine
from simulation.errors import InvalidStudyError
from simulation.fleet import Fleet, Portfolio
from simulation.output import is_energy_limited
from simulation.peak_hours import PeakHours, output_adjustments
from simulation.ratings import Ratings, basis_mw
from simulation.resources import Generator, Resource
from simulation.results import ClassResult, ComponentResult, ResourceResult

_ROUNDING = 0.005


class _Values(NamedTuple):
    """As replicates."""

    portfolio_mw: Floats
    first_in_mw: dict[str, Floats]
    last_in_mw: dict[str, Floats]
    own_mw: dict[str, Floats]
    """For resources rated one by one: the mean of their own first-in and last-in values."""


def rate_on_average(engine: Engine, load_scale: float) -> Ratings:
    peaks = PeakHours(engine)
    return _Allocation(engine, peaks, _find_values(engine, load_scale)).ratings()


def _find_values(engine: Engine, load_scale: float) -> _Values:
    fleet = engine.fleet
    names = [name for name, portfolio in fleet.classes.items() if portfolio.nameplate_mw > 0]
    if not names:
        raise InvalidStudyError("The average method has nothing to rate: no ELCC class is offered.")
    systems, singled_out = [fleet.unclassed], []
    for name in names:
        systems += [_only(fleet, fleet.classes[name]), _without(fleet, name)]
    for name in names:
        offered = [member for member in fleet.members[name] if member.deployment > 0]
        if len(offered) > 1 and not offered[0].class_is_rated:
            for member in offered:
                rest = fleet.deployed(other for other in offered if other is not member)
                systems += [_only(fleet, fleet.deployed([member])), _without(fleet, name, rest)]
                singled_out.append(member.id)
    portfolio_mw, *needs = needs_mw(engine, load_scale, systems)
    first_mw, last_mw = portfolio_mw - np.array(needs[0::2]), np.array(needs[1::2])
    own_mw = np.maximum(first_mw + last_mw, 0.0)[len(names) :] / 2
    return _Values(
        portfolio_mw,
        dict(zip(names, first_mw[: len(names)], strict=True)),
        dict(zip(names, last_mw[: len(names)], strict=True)),
        dict(zip(singled_out, own_mw, strict=True)),
    )


def _only(fleet: Fleet, portfolio: Portfolio) -> Portfolio:
    return fleet.total([fleet.unclassed, portfolio])


def _without(fleet: Fleet, name: str, *kept: Portfolio) -> Portfolio:
    others = [portfolio for other, portfolio in fleet.classes.items() if other != name]
    return fleet.total([fleet.unclassed, *others, *kept])


class _Allocation:
    """Class UCAPs, and the ratings and adjustments that follow from them."""

    def __init__(self, engine: Engine, peaks: PeakHours, values: _Values) -> None:
        self._fleet = engine.fleet
        self._estimate = engine.sample.estimate
        self._values = values
        self._adjustments = output_adjustments(engine.fleet, peaks)
        self._result = Ratings(
            portfolio_ucap_mw=self._estimate(values.portfolio_mw),
            gross_peak_hours=peaks.gross,
            net_peak_hours=peaks.net,
        )
        self._ucap_mw = self._allocate()
        self._per_mw: dict[str | None, Floats] = {
            name: ucap_mw / self._fleet.classes[name].nameplate_mw
            for name, ucap_mw in self._ucap_mw.items()
        }

    def ratings(self) -> Ratings:
        for name, members in self._fleet.members.items():
            if name not in self._ucap_mw:
                self._warn(f"No member of the class {name} is offered, so it has no rating.")
            elif not members[0].class_is_rated:
                self._rate_one_by_one(name, members)
            elif any(map(is_combination, members)):
                self._rate_combinations(name, members)
            else:
                self._rate_alike(name, members)
        return self._result

    def _allocate(self) -> dict[str, Floats]:
        portfolio_mw, first_in_mw, last_in_mw, _ = self._values
        first_mw, last_mw = (np.array(list(mw.values())) for mw in (first_in_mw, last_in_mw))
        excess_mw = abs(first_mw[:, 0].sum() - portfolio_mw[0])
        matters = excess_mw > _ROUNDING * portfolio_mw[0]
        divisor_mw = self._estimate((first_mw - last_mw).sum(axis=0))
        if matters and interactions_cancel(portfolio_mw, first_mw, last_mw):
            self._warn(
                "The classes' interactions cancel, so the Delta allocation is undefined. "
                "Portfolio UCAP is shared in proportion to first-in values."
            )
        elif matters and abs(divisor_mw.mean) < 2 * divisor_mw.stderr:
            self._warn(
                f"The Delta allocation divides by {divisor_mw.mean:,.0f} MW, which sampling error "
                f"(± {divisor_mw.stderr:,.0f} MW) cannot tell from zero. Class values are "
                "unsteady, though their sum is not: more draws are needed."
            )
        with np.errstate(divide="ignore", invalid="ignore"):
            return dict(zip(first_in_mw, allocate(portfolio_mw, first_mw, last_mw), strict=True))

    def _warn(self, message: str) -> None:
        self._result.warnings.append(message)

    def _add_class(self, name: str, rating: Floats | None) -> None:
        if rating is not None and not -_ROUNDING <= rating[0] <= 1 + _ROUNDING:
            self._warn(f"The allocation rates {name} at {rating[0]:.1%}, outside 0 to 100%.")
        self._result.classes[name] = ClassResult(
            nameplate_mw=self._fleet.classes[name].nameplate_mw,
            rating=None if rating is None else self._estimate(rating),
            ucap_mw=self._estimate(self._ucap_mw[name]),
            first_in_mw=float(self._values.first_in_mw[name][0]),
            last_in_mw=float(self._values.last_in_mw[name][0]),
        )

    def _rate_alike(self, name: str, members: list[Resource]) -> None:
        self._add_class(name, self._per_mw[name])
        for member in members:
            adjustment = self._adjustments.get((member.id, None))
            if adjustment is None:
                adjustment = self._fleet.output.mean_availability(member)
            self._result.resources[member.id] = ResourceResult(
                elcc_class=name, performance_adjustment=adjustment
            )

    def _rate_one_by_one(self, name: str, members: list[Resource]) -> None:
        """The class's UCAP is shared in proportion to its members' own values."""
        self._add_class(name, None)
        own_mw = [self._values.own_mw[m.id] for m in members if m.id in self._values.own_mw]
        total_mw = sum(own_mw, np.zeros_like(self._ucap_mw[name]))
        for member in members:
            if member.deployment == 0:
                self._warn(f"{member.id} is not offered, so it has no resource-specific ELCC.")
                continue
            rating = self._per_mw[name]
            if total_mw[0] > 0:
                with np.errstate(divide="ignore", invalid="ignore"):
                    share = self._values.own_mw[member.id] / total_mw
                rating = self._ucap_mw[name] * share / (member.deployment * basis_mw(member))
            simulated = not is_energy_limited(member)
            availability = 1.0 if simulated else self._fleet.output.mean_availability(member)
            self._result.resources[member.id] = ResourceResult(
                elcc_class=name,
                specific_rating=self._estimate(rating),
                performance_adjustment=availability,
            )

    def _rate_combinations(self, name: str, members: list[Resource]) -> None:
        ratings = rate_components(members, self._ucap_mw[name], self._per_mw)
        if ratings.stand_in:
            self._warn(f"No stand-alone class matches a component of {name}: {ratings.stand_in}.")
        self._add_class(name, ratings.store)
        for member in members:
            components = []
            for place, part in enumerate(member.components):
                is_generator = isinstance(part, Generator)
                rating = ratings.variable.get(part) if is_generator else ratings.store
                availability = self._fleet.output.availability(part)
                components.append(
                    ComponentResult(
                        rating=None if rating is None else self._estimate(rating),
                        performance_adjustment=self._adjustments.get(
                            (member.id, place), availability
                        ),
                    )
                )
            self._result.resources[member.id] = ResourceResult(
                elcc_class=name, components=tuple(components)
            )
