"""Variants of the system, laid out for one pass of the kernels over the years."""

import math

import numpy as np

from simulation.arrays import Floats
from simulation.fleet import Fleet, Portfolio, add_sizes
from simulation.kernels.layout import CASE, MEMBER, Model, Record, Records, Rules
from simulation.stores import StoreTable
from simulation.study import Settings

_ROUNDING = 1e-11
"""A shortfall below this share of the peak is an artefact of floating point."""


class Cases:
    """Case 0 is the whole fleet. Each method that adds a case returns its number."""

    def __init__(self, fleet: Fleet, stores: StoreTable, settings: Settings, peak_mw: float):
        self._fleet = fleet
        self._store_table = stores
        self._settings = settings
        self._peak_mw = peak_mw
        self._cases: list[Records] = []
        self._supply_mw: list[Floats] = []
        self._demand_response: list[Floats] = []
        self._stores: list[Records] = []
        self._members = list(fleet.whole.units.items())
        self._increments: dict[object, int] = {}
        self.instead(fleet.whole)

    def instead(self, portfolio: Portfolio) -> int:
        """A system of this portfolio alone."""
        units = dict(portfolio.units)
        add_sizes(units, self._fleet.whole.units, -1.0)
        stores = self._store_table.records(portfolio.stores_mw, portfolio.reservoirs, {})
        case = self._new_case(stores, units, portfolio.demand_response_mw)
        case["supply"] = len(self._supply_mw)
        self._supply_mw.append(portfolio.supply_mw)
        return len(self._cases) - 1

    def increment(self, portfolio: Portfolio, size: float) -> int:
        """The whole fleet and `size` times this portfolio. Like increments share a case."""
        whole = self._fleet.whole
        shape, peak_mw = self._fleet.shapes.add(portfolio.supply_mw)
        added_mw = peak_mw * size
        stores_mw = {kind: mw * size for kind, mw in portfolio.stores_mw.items()}
        reservoirs = {name: part * size for name, part in portfolio.reservoirs.items()}
        units = {unit: part * size for unit, part in portfolio.units.items()}
        response_mw = portfolio.demand_response_mw * size
        sizes = np.array([added_mw, *stores_mw.values(), *response_mw.ravel()])
        sizes = np.round(sizes / self._settings.increment_mw, 12)
        key = (shape, sizes.tobytes(), *stores_mw, *reservoirs.items(), *units.items())
        if key not in self._increments:
            adds_stores = bool(stores_mw or reservoirs)
            add_sizes(stores_mw, whole.stores_mw)
            stores = self._store_table.records(stores_mw, whole.reservoirs, reservoirs)
            case = self._new_case(stores, units, whole.demand_response_mw + response_mw)
            case["added_shape"], case["added_mw"] = shape, added_mw
            case["adds_stores"] = adds_stores
            case["adds_only_output"] = not (adds_stores or units or response_mw.any()) and (
                math.isclose(added_mw, self._settings.increment_mw, rel_tol=1e-12)
            )
            self._increments[key] = len(self._cases) - 1
        return self._increments[key]

    def model(self, load_scale: float) -> Model:
        dispatch = self._settings.dispatch
        rounding_mw = _ROUNDING * self._peak_mw * load_scale
        return Model(
            np.concatenate(self._cases, dtype=CASE),
            np.stack(self._supply_mw),
            np.stack(self._demand_response),
            np.concatenate(self._stores),
            self._fleet.shapes.arrays(),
            self._fleet.unit_records(),
            np.array(self._members, MEMBER),
            len(self._fleet.whole.units),
            Rules(
                bool(dispatch.demand_response_first),
                float(dispatch.primary_reserves_mw),
                float(self._settings.loss_tolerance_mw + max(rounding_mw, 1e-8)),
                dispatch.demand_response_first or not any(map(len, self._stores)),
            ),
        )

    def _new_case(self, stores: Records, units: dict[int, float], response_mw: Floats) -> Record:
        self._cases.append(np.zeros(1, CASE))
        case = self._cases[-1][0]
        case["first_store"] = sum(map(len, self._stores))
        case["end_store"] = case["first_store"] + len(stores)
        self._stores.append(stores)
        case["first_member"] = len(self._members)
        self._members += [(unit, size) for unit, size in units.items() if size != 0]
        case["end_member"] = len(self._members)
        # The load and the solved peak both carry the load scale, so it cancels.
        self._demand_response.append(response_mw / self._peak_mw)
        return case
