"""The records of a case's stores and reservoirs, in the order of dispatch."""

from collections.abc import Mapping

import numpy as np

from simulation.arrays import HOURS, MONTHS, Floats
from simulation.fleet import Fleet, StoreKind
from simulation.kernels.layout import (
    NOWHERE,
    RECHARGED,
    REFILLED_DAILY,
    RESERVOIR,
    STORE,
    Record,
    Records,
)
from simulation.resources import Reservoir, Resource

_SIZED_FIELDS = (
    "nameplate_mw",
    "source_mw",
    "minimum_flow_mw",
    "monthly_power_mw",
    "monthly_capacity_mwh",
    "monthly_exigent_mwh",
)
_PLANT_FIELDS = ("monthly_power_mw", "monthly_capacity_mwh", "monthly_exigent_mwh")


class StoreTable:
    def __init__(self, fleet: Fleet, longest_first: bool) -> None:
        self._fleet = fleet
        self._longest_first = longest_first
        self._river = sorted(fleet.reservoirs, key=lambda name: -self._plants_below(name))
        self._reservoirs = _blank(len(self._river))
        for plant, name in zip(self._reservoirs, self._river, strict=True):
            self._describe_reservoir(plant, *fleet.reservoirs[name])

    @property
    def reservoir_capacity_mwh(self) -> Floats:
        """`[reservoirs, 12]`"""
        return np.array(self._reservoirs["monthly_capacity_mwh"])

    def records(
        self,
        stores_mw: Mapping[StoreKind, float],
        reservoirs: Mapping[str, float],
        added_reservoirs: Mapping[str, float],
    ) -> Records:
        stores = _blank(len(stores_mw))
        durations = sorted({kind.duration_h for kind in stores_mw}, reverse=True)
        for store, kind in zip(stores, _longest_first(stores_mw), strict=True):
            _describe_store(store, kind, stores_mw[kind])
            store["rank"] = 1 + durations.index(kind.duration_h) if self._longest_first else 0
        if not reservoirs and not added_reservoirs:
            return stores
        return np.concatenate([*self._sized_reservoirs(reservoirs, added_reservoirs), stores])

    def classes(
        self, stores_mw: Mapping[StoreKind, float], reservoirs: Mapping[str, float]
    ) -> list[str]:
        """The class of each of the `records` of a case with no increment."""
        river = [self._fleet.reservoirs[name][0].elcc_class or "" for name in self._river]
        return (river if reservoirs else []) + [k.elcc_class for k in _longest_first(stores_mw)]

    def _sized_reservoirs(
        self, present: Mapping[str, float], added: Mapping[str, float]
    ) -> tuple[Records, Records]:
        """A plant that is left out neither stores nor generates, but its river still flows."""
        sizes = np.array([present.get(name, 1.0) for name in self._river])
        plants = _scaled(self._reservoirs, sizes)
        for name in _PLANT_FIELDS:
            plants[name][[name not in present for name in self._river]] = 0.0
        plants["downstream_ratio"] *= sizes[plants["downstream"]] / sizes
        places = [self._river.index(name) for name in added]
        added_sizes = np.array(list(added.values()))
        copies = _scaled(self._reservoirs[places], added_sizes)
        copies["downstream"] = NOWHERE
        copies["copy_of"] = places
        copies["copy_ratio"] = added_sizes / sizes[places]
        return plants, copies

    def _plants_below(self, name: str) -> int:
        downstream = self._fleet.reservoirs[name][1].downstream
        return 0 if downstream is None else 1 + self._plants_below(downstream)

    def _describe_reservoir(self, plant: Record, resource: Resource, reservoir: Reservoir) -> None:
        output, shapes = self._fleet.output, self._fleet.shapes
        power_mw = np.full(MONTHS, float(reservoir.capability_mw))
        for limit_mw in (reservoir.monthly_power_mw, resource.max_output_mw):
            if limit_mw is not None:
                power_mw = np.minimum(power_mw, limit_mw)
        plant["kind"] = RESERVOIR
        plant["nameplate_mw"] = reservoir.capability_mw
        plant["monthly_power_mw"] = power_mw
        plant["monthly_exigent_mwh"] = reservoir.exigent_storage_mwh
        plant["monthly_capacity_mwh"] = plant["monthly_exigent_mwh"] + reservoir.storage_mwh
        if reservoir.inflow_profile is not None:
            inflow_mw = reservoir.capability_mw * output.profiles[reservoir.inflow_profile]
            plant["source_shape"], plant["source_mw"] = shapes.add(inflow_mw)
        minimum_mw = np.asarray(reservoir.minimum_flow_mw, float)
        if minimum_mw.ndim == 1:
            minimum_mw = minimum_mw[output.months, None]
        minimum_mw = np.broadcast_to(minimum_mw, (len(output.months), HOURS))
        plant["minimum_flow_shape"], plant["minimum_flow_mw"] = shapes.add(minimum_mw)
        if reservoir.downstream is not None:
            plant["downstream"] = self._river.index(reservoir.downstream)
            plant["downstream_ratio"] = reservoir.downstream_mwh_per_mwh


def _longest_first(stores_mw: Mapping[StoreKind, float]) -> list[StoreKind]:
    return sorted(stores_mw, key=lambda kind: (-kind.duration_h, kind))


def _blank(count: int) -> Records:
    stores = np.zeros(count, STORE)
    stores["downstream"] = stores["copy_of"] = NOWHERE
    return stores


def _scaled(plants: Records, sizes: Floats) -> Records:
    plants = plants.copy()
    for name in _SIZED_FIELDS:
        plants[name] = (plants[name].T * sizes).T
    return plants


def _describe_store(store: Record, kind: StoreKind, power_mw: float) -> None:
    store["kind"] = REFILLED_DAILY if kind.charging == "daily" else RECHARGED
    store["nameplate_mw"] = store["monthly_power_mw"] = power_mw
    store["monthly_capacity_mwh"] = power_mw * kind.duration_h
    store["efficiency"] = kind.efficiency
    store["max_output_mw"] = kind.max_output * power_mw
    store["max_import_mw"] = store["max_output_mw"] if kind.charging == "grid" else 0.0
    store["source_shape"] = kind.generator_shape
    store["source_mw"] = kind.generator_size * power_mw
