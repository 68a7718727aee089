"""Reads generators from EIA-860's sheets, or from PyPSA-USA's relabelled copy of them."""

from typing import Any

import pandas as pd

from app.files.columns import Column
from app.files.faults import Faults
from app.files.tables import read_table
from app.study_builder.recipes import DataFile
from app.study_builder.schemas import Inventory

PLANT = Column("plant", "integer", aliases=("Plant Code", "plant_id_eia", "ORIS Plant Code"))


def _optional(name: str, kind: Any, *aliases: str) -> Column:
    return Column(name, kind, required=False, aliases=aliases)


COLUMNS = [
    PLANT,
    Column("generator", aliases=("Generator ID",)),
    Column("name", aliases=("Plant Name", "plant_name_eia")),
    Column("status"),
    Column("label", aliases=("Technology", "tech_type")),
    Column("prime_mover"),
    Column("nameplate_mw", "float", minimum=0, aliases=("Nameplate Capacity (MW)", "capacity_mw")),
    _optional("summer_mw", "float", "Summer Capacity (MW)", "summer_capacity_mw"),
    _optional("energy_mwh", "float", "Nameplate Energy Capacity (MWh)", "energy_capacity_mwh"),
    _optional("dc_mw", "float", "DC Net Capacity (MW)"),
    _optional("one_axis", "text", "Single-Axis Tracking?"),
    _optional("two_axes", "text", "Dual-Axis Tracking?"),
    _optional("switches_fuel", "text", "Switch Between Oil and Natural Gas?"),
    _optional("fuel_type", "text"),
]
TECHNOLOGY_BY_PRIME_MOVER = {
    "BA": "battery",
    "CA": "combined_cycle",
    "CS": "combined_cycle",
    "CT": "combined_cycle",
    "FC": "fuel_cell",
    "GT": "combustion_turbine",
    "HY": "run_of_river_hydro",
    "IC": "reciprocating_engine",
    "PS": "pumped_storage",
    "PV": "solar",
    "ST": "steam",
    "WS": "offshore_wind",
    "WT": "onshore_wind",
}
BURNS_FUEL = ("combined_cycle", "combustion_turbine", "fuel_cell", "reciprocating_engine", "steam")
# The first of these words found in EIA's label names the fuel.
FUEL_BY_WORD = {
    "nuclear": "nuclear",
    "landfill": "landfill_gas",
    "natural gas": "natural_gas",
    "coal": "coal",
    "petroleum liquids": "oil",
    "biomass": "biomass",
    "waste": "waste",
}
# PyPSA-USA gives every thermal unit the prime mover CT or CC, so its label says more.
EIA_BY_RELABELLING = {
    "Biomass": ("Biomass", "ST"),
    "Coal": ("Coal", "ST"),
    "Gas_CC": ("Natural Gas", "CT"),
    "Gas_SC": ("Natural Gas", "GT"),
    "Nuclear": ("Nuclear", "ST"),
    "Oil": ("Petroleum Liquids", "GT"),
    "Other": ("Other", "ST"),
    "Waste": ("Landfill Gas", "IC"),
}


def read_inventory(
    source: Inventory, unit_types: pd.DataFrame | None, faults: Faults
) -> pd.DataFrame:
    """`COLUMNS`, with `technology` and `fuel`. The technology is blank where none of ours fits."""
    table = read_table(source.file, COLUMNS, faults, source, others="ignore")
    for row in table.frame.index[table.frame.duplicated(["plant", "generator"])]:
        faults.add(table.file, row, "an earlier row has the same plant and generator")
    faults.raise_if_any()
    units = table.frame.reindex(columns=[column.name for column in COLUMNS])
    if "fuel_type" in table.frame:
        units = _in_eia_terms(units, unit_types)
    technology = units["prime_mover"].str.upper().map(TECHNOLOGY_BY_PRIME_MOVER)
    fuel = units["label"].map(_fuel).where(technology.isin(BURNS_FUEL))
    units = units.assign(technology=technology.mask(fuel == "nuclear", "nuclear"), fuel=fuel)
    return units[~units["technology"].isin(source.without)].assign(file=table.file)


def read_unit_types(source: DataFile, faults: Faults) -> pd.DataFrame:
    columns = [
        PLANT,
        Column("generator", aliases=("Unit ID",)),
        Column("plant_type"),
        _optional("machine", "text", "Combustion Turbine/IC Engine"),
    ]
    table = read_table(source.file, columns, faults, source, others="ignore")
    return table.frame.reindex(columns=[column.name for column in columns])


def plants_of(authority: str, source: DataFile, faults: Faults) -> pd.Series:
    columns = [PLANT, _optional("authority", "text", "Balancing Authority Code")]
    table = read_table(source.file, columns, faults, source, others="ignore")
    plants = table.frame["plant"][
        table.frame.reindex(columns=["authority"])["authority"] == authority
    ]
    if plants.empty:
        faults.stop(table.file, None, f"no plant has the Balancing Authority Code {authority}")
    return plants


def _fuel(label: str) -> str:
    return next((fuel for word, fuel in FUEL_BY_WORD.items() if word in label.lower()), "other")


def _in_eia_terms(units: pd.DataFrame, unit_types: pd.DataFrame | None) -> pd.DataFrame:
    units, relabelled = units.copy(), units["label"]
    is_thermal = units["prime_mover"].isin(["CT", "CC"])
    for theirs, (label, prime_mover) in EIA_BY_RELABELLING.items():
        units.loc[is_thermal & (relabelled == theirs), ["label", "prime_mover"]] = (
            label,
            prime_mover,
        )
    units.loc[units["fuel_type"] == "Waste", ["label", "prime_mover"]] = "Waste", "ST"
    units.loc[(relabelled == "Gas_SC") & ~is_thermal, "label"] = "Natural Gas"
    if unit_types is None:
        return units
    keys = pd.MultiIndex.from_frame(units[["plant", "generator"]])
    machines = unit_types.dropna(subset="machine").set_index(["plant", "generator"])["machine"]
    is_turbine = units["prime_mover"] == "GT"
    is_engine = keys.isin(machines.index[machines.str.contains("IC")])
    # NEEDS lists steam units by boiler, so only their plant can be matched.
    steam_plants = unit_types["plant"][unit_types["plant_type"] == "O/G Steam"]
    is_steam = units["plant"].isin(steam_plants) & ~keys.isin(machines.index)
    units.loc[is_turbine & is_engine, "prime_mover"] = "IC"
    units.loc[is_turbine & is_steam, "prime_mover"] = "ST"
    return units
