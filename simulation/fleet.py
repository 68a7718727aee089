"""Resources in the form that is simulated, and sums of them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

import numpy as np

from simulation.arrays import HOURS, MONTHS, Floats
from simulation.kernels.layout import UNIT, Records
from simulation.kernels.randomness import key_of
from simulation.output import HourlyOutput, generators_of, is_energy_limited
from simulation.resources import DemandResponse, Generator, Reservoir, Resource, Store
from simulation.shapes import ShapeTable
from simulation.study import History

Key = TypeVar("Key")
_DECIMALS = 12


class StoreKind(NamedTuple):
    """A store per MW of power. Stores of one kind stay equally full, so they run as one."""

    elcc_class: str
    duration_h: float
    efficiency: float
    charging: str
    max_output: float
    generator_shape: int
    generator_size: float


class Unit(NamedTuple):
    """A generator that leaves service at random or by plan."""

    resource: Resource
    place: int
    generator: Generator
    shape: int
    mw: float


@dataclass(eq=False)
class Portfolio:
    supply_mw: Floats
    """`[history days, 24]`: what needs no dispatch, with every unit in service."""
    demand_response_mw: Floats = field(default_factory=lambda: np.zeros((MONTHS, HOURS)))
    stores_mw: dict[StoreKind, float] = field(default_factory=dict)
    reservoirs: dict[str, float] = field(default_factory=dict)
    """How much of each, by resource id."""
    units: dict[int, float] = field(default_factory=dict)
    """How much of each, by place in `Fleet.units`."""
    nameplate_mw: float = 0.0

    def add(self, other: "Portfolio", size: float = 1.0) -> None:
        self.supply_mw += other.supply_mw if size == 1 else other.supply_mw * size
        self.demand_response_mw += other.demand_response_mw * size
        add_sizes(self.stores_mw, other.stores_mw, size)
        add_sizes(self.reservoirs, other.reservoirs, size)
        add_sizes(self.units, other.units, size)
        self.nameplate_mw += other.nameplate_mw * size


def add_sizes(total: dict[Key, float], part: dict[Key, float], size: float = 1.0) -> None:
    for key, value in part.items():
        total[key] = total.get(key, 0.0) + value * size


class Fleet:
    """A study's resources, in the order of their ids so that the order given changes nothing."""

    def __init__(self, resources: Iterable[Resource], history: History) -> None:
        self.resources = sorted(resources, key=lambda resource: resource.id)
        self.output = HourlyOutput(history)
        self.shapes = ShapeTable(history.days)
        self.units = [unit for resource in self.resources for unit in self._find_units(resource)]
        self.units_of: dict[str, list[int]] = {}
        for index, unit in enumerate(self.units):
            self.units_of.setdefault(unit.resource.id, []).append(index)
        self.reservoirs = {
            resource.id: (resource, component)
            for resource in self.resources
            for component in resource.components
            if isinstance(component, Reservoir)
        }
        self.members: dict[str, list[Resource]] = {}
        """By class."""
        for resource in self.resources:
            if resource.elcc_class is not None:
                self.members.setdefault(resource.elcc_class, []).append(resource)
        self.members = dict(sorted(self.members.items()))
        self.classes = {name: self.deployed(members) for name, members in self.members.items()}
        self.unclassed = self.deployed(r for r in self.resources if r.elcc_class is None)
        self.whole = self.total([self.unclassed, *self.classes.values()])

    def total(self, portfolios: Iterable[Portfolio], size: float = 1.0) -> Portfolio:
        total = Portfolio(self.output.zeros())
        for portfolio in portfolios:
            total.add(portfolio, size)
        return total

    def deployed(self, resources: Iterable[Resource]) -> Portfolio:
        total = Portfolio(self.output.zeros())
        for resource in resources:
            if resource.deployment > 0:
                total.add(self.alone(resource), resource.deployment)
        return total

    def alone(self, resource: Resource) -> Portfolio:
        """The whole resource, whatever its deployment."""
        first, *others = self.output.of_generators(resource).values() or [self.output.zeros()]
        portfolio = Portfolio(
            sum(others, first),
            stores_mw=self._stores_mw(resource),
            reservoirs={resource.id: 1.0} if resource.id in self.reservoirs else {},
            units=dict.fromkeys(self.units_of.get(resource.id, ()), 1.0),
            nameplate_mw=resource.nameplate_mw,
        )
        for component in resource.components:
            if isinstance(component, DemandResponse):
                window = 1.0 if component.window is None else component.window
                portfolio.demand_response_mw += component.nominated_mw * window
        return portfolio

    def unit_records(self) -> Records:
        rows = [
            (
                key_of(unit.resource.id, unit.place),
                unit.mw,
                unit.shape,
                unit.generator.mttf_h or 0.0,
                unit.generator.mttr_h or 0.0,
            )
            for unit in self.units
        ]
        return np.array(rows, UNIT)

    def _find_units(self, resource: Resource) -> list[Unit]:
        leaving = {
            place: generator
            for place, generator in generators_of(resource).items()
            if generator.mttr_h or generator.planned_outage_weeks
        }
        if not leaving or is_energy_limited(resource):
            return []
        series = self.output.of_generators(resource)
        return [
            Unit(resource, place, generator, *self.shapes.add(series[place]))
            for place, generator in leaving.items()
        ]

    def _stores_mw(self, resource: Resource) -> dict[StoreKind, float]:
        """Several stores behind one limit share it, and the generators, pro rata to power."""
        stores = [c for c in resource.components if isinstance(c, Store) and c.power_mw > 0]
        if not stores:
            return {}
        power_mw = sum(store.power_mw for store in stores)
        shape, generator_mw = self.shapes.add(self.output.behind_the_limit(resource))
        limit_mw = np.inf if resource.max_output_mw is None else resource.max_output_mw
        stores_mw: dict[StoreKind, float] = {}
        for store in stores:
            kind = StoreKind(
                resource.elcc_class or "",
                store.duration_h,
                store.efficiency,
                store.charging,
                round(min(limit_mw, power_mw + generator_mw) / power_mw, _DECIMALS),
                shape,
                round(generator_mw / power_mw, _DECIMALS),
            )
            add_sizes(stores_mw, {kind: store.power_mw})
        return stores_mw
