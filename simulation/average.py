"""Average ELCC (RAA Schedule 9.1, sections C to F): the portfolio's value, shared out."""

import numpy as np

from simulation.arrays import Floats
from simulation.calibration import needs_mw
from simulation.delta import allocate, interactions_cancel
from simulation.engine import Engine
from simulation.errors import InvalidStudyError
from simulation.fleet import Fleet, Portfolio
from simulation.output import forced_outage_rate, generators_of, is_energy_limited, size_mw
from simulation.peak_hours import PeakHours
from simulation.ratings import Ratings, basis_mw, relative_to_class
from simulation.resources import Component, Generator, Resource, Store
from simulation.results import ClassResult, ComponentResult, ResourceResult


def rate_on_average(engine: Engine, load_scale: float) -> Ratings:
    fleet = engine.fleet
    names = [name for name, portfolio in fleet.classes.items() if portfolio.nameplate_mw > 0]
    if not names:
        raise InvalidStudyError("The average method has nothing to rate: no ELCC class is offered.")
    singled_out = [
        member
        for name in names
        for member in fleet.members[name]
        if not member.class_is_rated and len(fleet.members[name]) > 1 and member.deployment > 0
    ]
    systems = [fleet.unclassed]
    for name in names:
        systems += [_only(fleet, fleet.classes[name]), _without(fleet, name)]
    for member in singled_out:
        rest = fleet.deployed(r for r in fleet.members[member.elcc_class or ""] if r is not member)
        systems += [
            _only(fleet, fleet.deployed([member])),
            _without(fleet, member.elcc_class, rest),
        ]
    portfolio_mw, *needs = needs_mw(engine, load_scale, systems)
    first_mw, last_mw = portfolio_mw - np.array(needs[0::2]), np.array(needs[1::2])
    values = _Values(engine, names, portfolio_mw, first_mw[: len(names)], last_mw[: len(names)])
    for member, own_mw in zip(singled_out, (first_mw + last_mw)[len(names) :] / 2, strict=True):
        values.own_mw[member.id] = np.maximum(own_mw, 0.0)
    return values.ratings()


def _only(fleet: Fleet, portfolio: Portfolio) -> Portfolio:
    return fleet.total([fleet.unclassed, portfolio])


def _without(fleet: Fleet, name: str | None, *kept: Portfolio) -> Portfolio:
    others = [portfolio for other, portfolio in fleet.classes.items() if other != name]
    return fleet.total([fleet.unclassed, *others, *kept])


def _is_combination(resource: Resource) -> bool:
    return is_energy_limited(resource) and bool(generators_of(resource))


class _Values:
    """Class UCAPs, as replicates, and the ratings and adjustments that follow from them."""

    def __init__(
        self,
        engine: Engine,
        names: list[str],
        portfolio_mw: Floats,
        first_mw: Floats,
        last_mw: Floats,
    ) -> None:
        self._fleet = engine.fleet
        self._estimate = engine.sample.estimate
        self._peaks = PeakHours(engine)
        with np.errstate(divide="ignore", invalid="ignore"):
            class_mw = allocate(portfolio_mw, first_mw, last_mw)
        self._ucap_mw: dict[str, Floats] = dict(zip(names, class_mw, strict=True))
        self._first_mw = dict(zip(names, first_mw[:, 0].tolist(), strict=True))
        self._last_mw = dict(zip(names, last_mw[:, 0].tolist(), strict=True))
        self.own_mw: dict[str, Floats] = {}
        """For members rated one by one: the mean of their own first-in and last-in values."""
        self._result = Ratings(
            portfolio_ucap_mw=self._estimate(portfolio_mw),
            gross_peak_hours=self._peaks.gross,
            net_peak_hours=self._peaks.net,
        )
        excess_mw = abs(first_mw[:, 0].sum() - portfolio_mw[0])
        if interactions_cancel(portfolio_mw, first_mw, last_mw) and (
            excess_mw > 0.01 * portfolio_mw[0]
        ):
            self._warn(
                "The classes' interactions cancel, so the Delta allocation is undefined. "
                "Portfolio UCAP is shared in proportion to first-in values."
            )

    def ratings(self) -> Ratings:
        adjustments = self._output_adjustments()
        for name, members in self._fleet.members.items():
            if name not in self._ucap_mw:
                self._warn(f"No member of the class {name} is offered, so it has no rating.")
            elif not members[0].class_is_rated:
                self._rate_one_by_one(name, members)
            elif any(map(_is_combination, members)):
                self._rate_combinations(name, members, adjustments)
            else:
                self._add_class(name, self._plain_rating(name))
                for member in members:
                    adjustment = adjustments.get((member.id, None), self._availability(member))
                    self._result.resources[member.id] = ResourceResult(
                        elcc_class=name, performance_adjustment=adjustment
                    )
        return self._result

    def _warn(self, message: str) -> None:
        self._result.warnings.append(message)

    def _add_class(self, name: str, rating: Floats | None) -> None:
        if rating is not None and not -0.005 <= rating[0] <= 1.005:
            self._warn(f"The allocation rates {name} at {rating[0]:.1%}, outside 0 to 100%.")
        self._result.classes[name] = ClassResult(
            nameplate_mw=self._fleet.classes[name].nameplate_mw,
            rating=None if rating is None else self._estimate(rating),
            ucap_mw=self._estimate(self._ucap_mw[name]),
            first_in_mw=self._first_mw[name],
            last_in_mw=self._last_mw[name],
        )

    def _plain_rating(self, name: str) -> Floats:
        return self._ucap_mw[name] / self._fleet.classes[name].nameplate_mw

    def _availability(self, resource: Resource) -> float:
        """1 − EFORd, over the components by size."""
        shares = [self._fleet.output.availability(c) for c in resource.components]
        sizes_mw = [size_mw(component) for component in resource.components]
        return float(np.average(shares, weights=sizes_mw)) if any(sizes_mw) else 1.0

    def _output_adjustments(self) -> dict[tuple[str, int | None], float]:
        """For generators, by id, and for combinations' variable components, by id and place.

        A component is measured against the class that it would be in alone, whose stand-alone
        members average 1; where there are none, against components like it.
        """
        alone: dict[str, dict[tuple[str, int | None], tuple[float, float]]] = {}
        combined: dict[str, dict[tuple[str, int | None], tuple[float, float]]] = {}
        output = self._fleet.output
        for name, members in self._fleet.members.items():
            for member in members:
                generators = generators_of(member)
                if len(generators) == len(member.components):
                    series = output.of_generators(member)
                    mw = sum(self._peak_mw(g, series[place]) for place, g in generators.items())
                    metric = mw / basis_mw(member), member.nameplate_mw
                    alone.setdefault(name, {})[member.id, None] = metric
                    continue
                for place, part in generators.items():
                    if part.variable:
                        mw = self._peak_mw(part, output.of_generator(part))
                        metric = mw / (part.capability_mw or 1.0), part.capability_mw
                        peers = combined.setdefault(part.component_class or name, {})
                        peers[member.id, place] = metric
        adjustments: dict[tuple[str, int | None], float] = {}
        for name in sorted(alone.keys() | combined.keys()):
            peers = alone.get(name, {}) | combined.get(name, {})
            counted = alone.get(name, peers)
            metrics = [metric for metric, _ in peers.values()]
            weights_mw = [mw if key in counted else 0.0 for key, (_, mw) in peers.items()]
            adjustments.update(zip(peers, relative_to_class(metrics, weights_mw), strict=True))
        return adjustments

    def _peak_mw(self, generator: Generator, output_mw: Floats) -> float:
        return self._peaks.mean_mw(output_mw) * (1 - forced_outage_rate(generator))

    def _rate_one_by_one(self, name: str, members: list[Resource]) -> None:
        """The class's UCAP is shared in proportion to its members' own values."""
        self._add_class(name, None)
        offered = [member for member in members if member.deployment > 0]
        ucap_mw = self._ucap_mw[name]
        own_mw = np.array([self.own_mw.get(member.id, np.ones_like(ucap_mw)) for member in offered])
        if own_mw[:, 0].sum() == 0:
            own_mw += np.array([[member.deployment * basis_mw(member)] for member in offered])
        with np.errstate(divide="ignore", invalid="ignore"):
            shares = own_mw / own_mw.sum(axis=0)
        for member, share in zip(offered, shares, strict=True):
            rating = ucap_mw * share / (member.deployment * basis_mw(member))
            limited = is_energy_limited(member)
            self._result.resources[member.id] = ResourceResult(
                elcc_class=name,
                specific_rating=self._estimate(rating),
                performance_adjustment=self._availability(member) if limited else 1.0,
            )
        for member in members:
            if member.deployment == 0:
                self._warn(f"{member.id} is not offered, so it has no resource-specific ELCC.")

    def _rate_combinations(
        self, name: str, members: list[Resource], adjustments: dict[tuple[str, int | None], float]
    ) -> None:
        """Section E(2): the store gets what is left after the variable component's usual value."""
        parts = [(c, member.deployment) for member in members for c in member.components]
        variable = [(c, size) for c, size in parts if isinstance(c, Generator) and c.variable]
        stores = [(c, size) for c, size in parts if isinstance(c, Store)]
        store_mw = sum(store.power_mw * size for store, size in stores)
        if variable:
            variable_ratings = {c: self._variable_rating(c, name, parts) for c, _ in variable}
            taken_mw = sum(variable_ratings[c] * c.capability_mw * size for c, size in variable)
            store_rating = (self._ucap_mw[name] - taken_mw) / (store_mw or np.inf)
        else:
            variable_ratings = {}
            store_rating = self._limited_rating(stores[0][0], name, parts, store_mw)
        self._add_class(name, store_rating)
        for member in members:
            components = []
            for place, part in enumerate(member.components):
                rating = variable_ratings.get(part) if isinstance(part, Generator) else store_rating
                adjustment = adjustments.get((member.id, place))
                components.append(
                    ComponentResult(
                        rating=None if rating is None else self._estimate(rating),
                        performance_adjustment=self._fleet.output.availability(part)
                        if adjustment is None
                        else adjustment,
                    )
                )
            self._result.resources[member.id] = ResourceResult(
                elcc_class=name, components=tuple(components)
            )

    def _variable_rating(
        self, part: Generator, name: str, parts: list[tuple[Component, float]]
    ) -> Floats:
        if part.component_class in self._ucap_mw:
            return self._plain_rating(part.component_class)
        self._warn_no_peer(name, "every component gets the class's UCAP per MW")
        return self._ucap_mw[name] / sum(size_mw(c) * size for c, size in parts)

    def _limited_rating(
        self, part: Store, name: str, parts: list[tuple[Component, float]], store_mw: float
    ) -> Floats:
        """Beside an unlimited component, a store has the rating that it would have alone."""
        if part.component_class in self._ucap_mw:
            return self._plain_rating(part.component_class)
        self._warn_no_peer(name, "the store gets the UCAP beyond its generator's capability")
        firm_mw = sum(c.capability_mw * size for c, size in parts if isinstance(c, Generator))
        return np.maximum(self._ucap_mw[name] - firm_mw, 0.0) / (store_mw or np.inf)

    def _warn_no_peer(self, name: str, remedy: str) -> None:
        message = f"No stand-alone class matches a component of {name}, so {remedy}."
        if message not in self._result.warnings:
            self._warn(message)
