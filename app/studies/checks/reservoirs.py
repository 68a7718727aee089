"""Reservoirs: their monthly table, their water and their cascades."""

from collections.abc import Iterator

import pandas as pd

from app.files.faults import Faults, quoted
from app.resources.description import Component
from app.studies.study import Study


def check_reservoirs(study: Study, faults: Faults) -> None:
    plants = {
        resource.id: part
        for resource in study.resources
        for part in resource.components
        if part.technology == "reservoir_hydro"
    }
    table = pd.DataFrame(columns=["resource"]) if study.reservoirs is None else study.reservoirs
    table = table.reindex(columns=["resource", "month", "power_mw", "minimum_flow_mw"])
    _check_table(study.origin.file("reservoirs"), table, plants, faults)
    fed = {plant.downstream for plant in plants.values()}
    with_monthly_flow = set(table["resource"][table["minimum_flow_mw"].notna()])
    for name, plant in plants.items():
        place = study.origin.resource(name)
        has_water = bool(plant.profile) or name in fed
        for cause in _faults_of(name, plants, has_water, name in with_monthly_flow):
            faults.add(*place, f"{name}: {cause}")
        if not has_water and plant.energy_mwh is None:
            cause = "with no inflow profile and no energy_mwh, it is taken never to lack water"
            faults.warn(*place, f"{name}: {cause}")
        elif not has_water:
            faults.warn(*place, f"{name}: with no inflow profile, it has one filling a year")


def _check_table(
    file: str, table: pd.DataFrame, plants: dict[str, Component], faults: Faults
) -> None:
    for row in table.index[table.duplicated(["resource", "month"])]:
        faults.add(file, row, "this month of this reservoir is given twice")
    for row, name, power_mw in zip(table.index, table["resource"], table["power_mw"], strict=True):
        if name not in plants:
            faults.add(file, row, f"{quoted(name)} is not a reservoir_hydro resource")
        elif power_mw > float(plants[name].capability_mw):
            faults.add(file, row, f"{name}: power_mw is above its capability")
        elif plants[name].energy_mwh is None:
            faults.add(file, row, f"{name}: its months need an energy_mwh to differ from")


def _faults_of(
    name: str, plants: dict[str, Component], has_water: bool, has_monthly_flow: bool
) -> Iterator[str]:
    plant = plants[name]
    if plant.energy_mwh is None and (has_water or plant.exigent_mwh or plant.reserved_mwh):
        yield "a reservoir needs energy_mwh, its ordinary storage"
    if plant.minimum_flow_profile and (plant.minimum_flow_mw or has_monthly_flow):
        yield "give minimum_flow_mw or minimum_flow_profile, not both"
    if plant.downstream and plant.downstream not in plants:
        yield f"downstream is {quoted(plant.downstream)}, which is not a reservoir_hydro resource"
    passed, below = set(), plant.downstream
    while below in plants and below not in passed:
        passed.add(below)
        below = plants[below].downstream
    if name in passed:
        yield "its water would come back to it, as the cascade runs in a circle"
