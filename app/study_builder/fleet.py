"""From an inventory of generators to the rows of a study's `resources`."""

from collections.abc import Collection

import pandas as pd

from app.files.tables import Table
from app.resources.description import Component, Description
from app.study_builder.inventory import plants_of, read_inventory, read_unit_types
from app.study_builder.output import Output
from app.study_builder.schemas import FleetRecipe

IN_SERVICE = ("OP", "SB")  # operating, and standby
FOLLOWS_WEATHER = ("solar", "onshore_wind", "offshore_wind", "run_of_river_hydro")
SWITCHES_FUEL = ("combined_cycle", "combustion_turbine")


def build_fleet(
    recipe: FleetRecipe, profiles: Collection[str], output: Output
) -> list[Description]:
    """A generator comes from the first inventory that lists it."""
    faults = output.faults
    unit_types = read_unit_types(recipe.unit_types, faults) if recipe.unit_types else None
    inventories = [read_inventory(source, unit_types, faults) for source in recipe.inventories]
    units = pd.concat(inventories, ignore_index=True).drop_duplicates(["plant", "generator"])
    if recipe.plants:
        units = units[
            units["plant"].isin(plants_of(recipe.balancing_authority, recipe.plants, faults))
        ]
    rows = _rows(_usable(units, recipe, profiles, output), recipe)
    output.record(
        "fleet",
        "real",
        f"{len(rows):,} generators, {rows['capability_mw'].sum():,.0f} MW of summer capacity, from "
        f"{', '.join(source.file.name for source in recipe.inventories)}.",
    )
    output.record(
        "fleet rights and elections",
        "assumed",
        "CIRs equal summer capacity. A gas unit that can switch to oil has attested to it. Hydro "
        "is run-of-river. Landfill gas runs all day. Storage is as the recipe says.",
    )
    fleet = []
    for _, cells in Table("", rows).records():
        component = {name: cells.pop(name) for name in cells.keys() & Component.model_fields}
        facts = {**cells, "components": [component]}
        fleet.append(faults.validate(Description, facts, f"the generator {cells['id']}", None))
    faults.raise_if_any()
    return [resource for resource in fleet if resource]


def _usable(
    units: pd.DataFrame, recipe: FleetRecipe, profiles: Collection[str], output: Output
) -> pd.DataFrame:
    technology = units["technology"]
    reasons = {
        "neither operating nor on standby": ~units["status"].str.upper().isin(IN_SERVICE),
        "of a kind that is not modelled": technology.isna(),
        "with no summer capacity": ~(units["summer_mw"] > 0),
        "solar with no DC capacity": (technology == "solar") & ~(units["dc_mw"] > 0),
    }
    for name in FOLLOWS_WEATHER:
        if name not in profiles:
            reasons[f"{name}, for which the recipe has no profile"] = technology == name
    for name in ("battery", "pumped_storage"):
        if getattr(recipe, name) is None:
            reasons[f"{name}, for which the recipe assumes no efficiency"] = technology == name
    kept = pd.Series(True, units.index)
    for reason, applies in reasons.items():
        for file, left_out in units[kept & applies].groupby("file"):
            size = f"{len(left_out):,} generator(s), {left_out['nameplate_mw'].sum():,.1f} MW"
            output.faults.warn(str(file), None, f"left out {size}: {reason}")
        kept &= ~applies
    return units[kept]


def _rows(units: pd.DataFrame, recipe: FleetRecipe) -> pd.DataFrame:
    technology, summer_mw = units["technology"], units["summer_mw"]
    is_solar = technology == "solar"
    tracks = units[["one_axis", "two_axes"]].eq("Y").any(axis=1)
    switches = units["switches_fuel"] == "Y"
    # The steam turbine of a combined cycle burns nothing, and runs on whatever the others do.
    cycle = units["plant"].where(technology == "combined_cycle")
    switches |= cycle.isin(cycle[switches].dropna())
    may_switch = technology.isin(SWITCHES_FUEL) & (units["fuel"] == "natural_gas")
    rows = pd.DataFrame(
        {
            "id": units["plant"].astype(str) + "-" + units["generator"].str.replace("/", "_"),
            "name": units["name"],
            "technology": technology,
            "fuel": units["fuel"],
            "capability_mw": summer_mw,
            "mfo_mw": units[["nameplate_mw", "summer_mw"]].max(axis=1),
            "cir_mw": summer_mw,
            "tracking_dc_mw": (units["dc_mw"] * tracks).where(is_solar),
            "fixed_dc_mw": (units["dc_mw"] * ~tracks).where(is_solar),
            "dual_fuel": switches.astype("boolean").where(may_switch),
            "runs_24h": units["fuel"].map({"landfill_gas": True}).astype("boolean"),
            "profile": technology.where(technology.isin(FOLLOWS_WEATHER)),
        }
    )
    for name in ("battery", "pumped_storage"):
        if assumed := getattr(recipe, name):
            stores = technology == name
            full_mwh = (summer_mw * assumed.duration_hours).round(3)
            rows.loc[stores, "energy_mwh"] = units["energy_mwh"].fillna(full_mwh)
            rows.loc[stores, "duration_hours"] = assumed.duration_hours
            rows.loc[stores, "efficiency"] = float(assumed.efficiency)
    return rows
