"""Outages drawn from a table of forced outage rates by temperature."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from app.files.columns import Column
from app.files.faults import Faults
from app.files.tables import read_table
from app.outage_records.schemas import Rates
from app.outage_records.units import Unit, with_components
from app.study_builder.output import Output
from simulation.outage_records.modelled import OutageChain

# The columns of a table of rates, and their names in Murphy, Sowell and Apt (2019).
RATED_TECHNOLOGIES = {
    "combined_cycle": "CC",
    "combustion_turbine": "CT",
    "reciprocating_engine": "DS",
    "pumped_storage": "HD",
    "nuclear": "NU",
    "steam": "ST",
    "other": "Other",
}
RATED_AS = {name: name for name in RATED_TECHNOLOGIES} | {
    "reservoir_hydro": "pumped_storage",
    "fuel_cell": "other",
    "battery": "other",
}
SCALING_STEPS = 50


def needing_outages(units: Iterable[Unit]) -> list[Unit]:
    return [unit for unit in units if unit.technology in RATED_AS and not unit.has_own_rate]


def modelled_outages(
    units: list[Unit], source: Rates, temp_f: pd.Series, seed: int, output: Output
) -> pd.DataFrame:
    """`resource`, `start`, `end` and `unavailable_mw`, over the local hours of `temp_f`."""
    rates = _read_rates(source, {RATED_AS[unit.technology] for unit in units}, output.faults)
    temp_c = (temp_f.to_numpy() - 32) / 1.8
    hourly = pd.DataFrame({name: np.interp(temp_c, rates.index, rates[name]) for name in rates})
    dates = pd.DatetimeIndex(temp_f.index).date
    for storm in source.storms:
        during = (dates >= storm.first_day) & (dates <= storm.last_day)
        if not during.any():
            cause = (
                f"the storm from {storm.first_day} to {storm.last_day} has no day in the history"
            )
            output.faults.stop(source.file.name, None, cause)
        hourly[during] = _raised(hourly[during], units, storm.percent_out / 100)
    chains = {
        name: OutageChain.following(rate.to_numpy(), source.mean_repair_h)
        for name, rate in hourly.items()
    }
    rows = [
        (unit.id, start, end, unit.capability_mw)
        for unit in units
        for start, end in chains[RATED_AS[unit.technology]].outages(seed, unit.id)
    ]
    outages = pd.DataFrame(rows, columns=["resource", "start", "end", "unavailable_mw"])
    for edge in ("start", "end"):
        outages[edge] = temp_f.index[0].tz_convert("UTC") + pd.to_timedelta(outages[edge], unit="h")
    beyond = (temp_c < rates.index[0]) | (temp_c > rates.index[-1])
    output.record(
        "outages from rates",
        "modelled",
        f"{len(units):,} unit(s) without records fail independently at the rates in "
        f"{source.file.name} (seed {seed}, repairs of about {source.mean_repair_h:g} hours). "
        "This is one draw, and a study's standard errors do not cover it: try other seeds. "
        f"{beyond.sum():,} hours are colder or hotter than that table, and take its nearest row."
        + "".join(
            f" From {storm.first_day} to {storm.last_day}, {storm.percent_out:g}% is out."
            for storm in source.storms
        ),
    )
    return with_components(outages, units)


def _raised(rates: pd.DataFrame, units: list[Unit], fleet_rate: float) -> pd.DataFrame:
    """Scale each technology's hazard by one factor an hour, so that the fleet is out so much."""
    fleet_mw = pd.Series([unit.capability_mw for unit in units])
    shares = fleet_mw.groupby([RATED_AS[unit.technology] for unit in units]).sum() / fleet_mw.sum()
    for _ in range(SCALING_STEPS):
        factor = np.log1p(-fleet_rate) / np.log1p(-rates.dot(shares))
        rates = 1 - (1 - rates).pow(factor, axis=0)
    return rates


def _read_rates(source: Rates, needed: set[str], faults: Faults) -> pd.DataFrame:
    """Fractions by rising temperature."""
    columns = [Column("temp_c", "float", minimum=-60, maximum=60, aliases=("Temperature",))] + [
        Column(name, "float", name in needed, minimum=0, maximum=100, aliases=(short,))
        for name, short in RATED_TECHNOLOGIES.items()
    ]
    table = read_table(source.file, columns, faults, source, others="warn")
    if table.frame.empty and not faults.count:
        faults.stop(table.file, None, "there are no rows below the header")
    for row in table.frame.index[table.frame.duplicated("temp_c")]:
        faults.add(table.file, row, "an earlier row has the same temperature")
    faults.raise_if_any()
    percent = table.frame.set_index("temp_c").sort_index()
    if not (percent > 1).any(axis=None):
        faults.stop(table.file, None, "no rate is above 1, but rates must be in percent")
    return percent[sorted(needed)] / 100
