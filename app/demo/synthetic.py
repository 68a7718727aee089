"""A made-up system with PJM's kinds of plant and a risk in both summer and winter.

Every figure here is invented. One weather history drives the load, the wind and the outages, so
that cold snaps raise demand just as they freeze gas plants.
"""

from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Row = dict[str, Any]

TIMEZONE = "America/New_York"
FIRST_DAY, END_DAY = "2019-06-01", "2025-06-01"
PROVIDERS = (
    "Example Power",
    "Sample Renewables",
    "Placeholder Generation",
    "Imaginary Storage",
    "Fictional Municipal Utility",
)
SITES = 3
"""Wind and solar sites with weather of their own, so that plants of one class differ."""


@dataclass(frozen=True)
class Thermal:
    """A family of like units."""

    label: str
    technology: str
    fuel: str
    count: int
    typical_mw: float
    outage_rate: float
    """In mild weather."""
    cold_outage_rate: float
    """Added in the deepest cold."""
    dual_fuel: bool | None = None


THERMAL_FLEET = (
    Thermal("NUCLEAR", "nuclear", "nuclear", 8, 1000, 0.02, 0.02),
    Thermal("COAL", "steam", "coal", 20, 450, 0.09, 0.14),
    Thermal("CC", "combined_cycle", "natural_gas", 26, 520, 0.04, 0.30, dual_fuel=False),
    Thermal("CC-DUAL", "combined_cycle", "natural_gas", 6, 480, 0.04, 0.16, dual_fuel=True),
    Thermal("CT", "combustion_turbine", "natural_gas", 36, 110, 0.06, 0.50, dual_fuel=False),
    Thermal("CT-DUAL", "combustion_turbine", "natural_gas", 24, 110, 0.06, 0.22, dual_fuel=True),
    Thermal("OIL", "combustion_turbine", "oil", 12, 45, 0.09, 0.14),
    Thermal("STEAM", "steam", "natural_gas", 8, 280, 0.10, 0.26),
    Thermal("DIESEL", "reciprocating_engine", "oil", 8, 12, 0.07, 0.05),
    Thermal("WASTE", "steam", "waste", 4, 50, 0.10, 0.10),
)


def write_study(folder: Path, seed: int = 5) -> None:
    """Write the system as a study folder. One seed always gives the same files."""
    random = np.random.default_rng(seed)
    hours = pd.date_range(FIRST_DAY, END_DAY, freq="h", tz=TIMEZONE, inclusive="left")
    temperature_f = _temperature_f(hours, random)
    thermal = {family: _units(family, random) for family in THERMAL_FLEET}
    resources = [*chain(*thermal.values()), *_renewables(random), *_flexible()]
    times = _spelt(hours)
    tables = {
        "resources": _with_owners(pd.DataFrame(resources)),
        "load": pd.DataFrame({"time": times, "load_mw": _load_mw(hours, temperature_f, random)}),
        "profiles": pd.DataFrame({"time": times, **_profiles(hours, temperature_f, random)}),
        "outages": _outages(thermal, times, temperature_f, random),
        "weather": _weather(hours, temperature_f),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv", index=False)
    note = {"kind": "synthetic", "note": f"Generated from seed {seed}"}
    settings = {
        "format": 1,
        "name": "Synthetic PJM-like system",
        "method": "marginal",
        "delivery_year": "2027/28",
        "sampling": "weather_bins",
        "draws": 2000,
        "seed": seed,
        "load_error": 0.025,
        "provenance": {name: dict(note) for name in tables},
    }
    (folder / "study.yaml").write_text(yaml.safe_dump(settings, sort_keys=False), encoding="utf-8")


def _spelt(hours: pd.DatetimeIndex) -> NDArray[np.str_]:
    return np.datetime_as_string(hours.tz_convert(None).to_numpy(), unit="m", timezone="UTC")


def _wander(size: int, memory_h: float, random: np.random.Generator) -> Floats:
    """Hourly noise of unit spread that forgets its past over about `memory_h` hours."""
    kernel = np.exp(-np.arange(int(6 * memory_h)) / memory_h)
    noise = random.standard_normal(size + len(kernel) - 1)
    return np.convolve(noise, kernel / np.linalg.norm(kernel), mode="valid")


def _summer(hours: pd.DatetimeIndex) -> Floats:
    """1 in late July and -1 in late January."""
    return np.asarray(np.cos(2 * np.pi * (hours.day_of_year.to_numpy() - 203) / 365.25))


def _bump(hours: pd.DatetimeIndex, hour: float, width_h: float) -> Floats:
    return np.asarray(np.exp(-(((hours.hour.to_numpy() - hour) / width_h) ** 2)))


def _temperature_f(hours: pd.DatetimeIndex, random: np.random.Generator) -> Floats:
    summer = _summer(hours)
    daily = 8 * np.cos(2 * np.pi * (hours.hour.to_numpy() - 16) / 24)
    # Bounded, so that no one freak spell carries the whole risk whatever the seed.
    spell = 1.7 * np.tanh(_wander(len(hours), 48, random))
    return np.asarray(55 + 22 * summer + daily + (8.5 - 3.5 * summer) * spell)


def _weather(hours: pd.DatetimeIndex, temperature_f: Floats) -> pd.DataFrame:
    days = pd.Series(temperature_f).groupby(hours.tz_localize(None).normalize())
    return days.agg(max_thi="max", min_thi="min").round(1).rename_axis("date").reset_index()


def _load_mw(hours: pd.DatetimeIndex, temperature_f: Floats, random: np.random.Generator) -> Floats:
    routine = 20_000 + 4_500 * _bump(hours, 18.5, 4) + 4_000 * _bump(hours, 8, 3)
    cooling = 700 * np.maximum(temperature_f - 66, 0)
    heating = 215 * np.maximum(55 - temperature_f, 0)
    weekend = np.where(hours.day_of_week >= 5, 0.94, 1)
    noise = 1 + 0.008 * _wander(len(hours), 6, random)
    return np.asarray(((routine + cooling + heating) * weekend * noise).round())


def _profiles(
    hours: pd.DatetimeIndex, temperature_f: Floats, random: np.random.Generator
) -> dict[str, Floats]:
    size, summer = len(hours), _summer(hours)
    cold_front = np.clip((30 - temperature_f) / 20, 0, 1)
    breeze = (1 - 0.6 * cold_front) * _wander(size, 20, random)
    cloud = _wander(size, 30, random)
    sun_hour = hours.tz_convert("Etc/GMT+5").hour.to_numpy() + 0.5
    midsummer = np.cos(2 * np.pi * (hours.day_of_year.to_numpy() - 172) / 365.25)
    sun = np.maximum(0.62 * np.cos(2 * np.pi * (sun_hour - 12.2) / 24) + 0.26 * midsummer, 0)
    river = 0.42 + 0.18 * np.cos(2 * np.pi * (hours.day_of_year.to_numpy() - 90) / 365.25)
    shapes = {
        "offshore": _logistic(-0.2 - 0.8 * summer + 1.4 * _wander(size, 20, random)),
        "river": river * np.exp(0.25 * _wander(size, 240, random)),
    }
    for site in range(1, SITES + 1):
        gusts = 0.9 * breeze + 0.6 * _wander(size, 8, random)
        clear = _logistic(1.2 + 0.6 * summer + cloud + 0.5 * _wander(size, 5, random))
        shapes[f"wind_{site}"] = _logistic(-0.6 - 0.15 * site - 0.8 * summer + gusts)
        shapes[f"tracking_{site}"] = np.sqrt(sun) * clear * (1.15 - 0.04 * site)
        shapes[f"fixed_{site}"] = sun * clear * (1.2 - 0.04 * site)
    return {name: shape.clip(0, 1).round(3) for name, shape in shapes.items()}


def _logistic(values: Floats) -> Floats:
    return np.asarray(1 / (1 + np.exp(-values)))


def _plant(label: str, number: int, technology: str, mw: float, **facts: Any) -> Row:
    name = f"Demo {label.lower().replace('-', ' ')} {number}"
    identity = {"id": f"DEMO-{label}-{number}", "name": name, "technology": technology}
    return {**identity, "capability_mw": mw, "mfo_mw": mw, "cir_mw": mw, **facts}


def _sizes_mw(count: int, typical_mw: float, random: np.random.Generator) -> list[int]:
    """The first of a family has the typical size, so that examples can rely on it."""
    return [round(typical_mw * share) for share in (1, *random.uniform(0.6, 1.4, count - 1))]


def _units(family: Thermal, random: np.random.Generator) -> list[Row]:
    facts = {"fuel": family.fuel, "dual_fuel": family.dual_fuel}
    return [
        _plant(family.label, number, family.technology, mw, **facts)
        for number, mw in enumerate(_sizes_mw(family.count, family.typical_mw, random), 1)
    ]


def _renewables(random: np.random.Generator) -> list[Row]:
    rows = []
    for number, mw in enumerate(_sizes_mw(30, 150, random), 1):
        facts = {"cir_mw": round(mw * (0.2 + 0.1 * (number % 3))), "profile": _site("wind", number)}
        rows.append(_plant("WIND", number, "onshore_wind", mw, **facts))
    for number, mw in enumerate(_sizes_mw(60, 70, random), 1):
        mount = "fixed" if number % 3 == 0 else "tracking"
        panels = {"tracking_dc_mw": 0, "fixed_dc_mw": 0, f"{mount}_dc_mw": round(1.3 * mw)}
        facts = {"cir_mw": round(0.6 * mw), "profile": _site(mount, number // 3), **panels}
        rows.append(_plant("SOLAR", number, "solar", mw, **facts))
    for number, mw in enumerate(_sizes_mw(2, 400, random), 1):
        facts = {"cir_mw": round(0.7 * mw), "profile": "offshore"}
        rows.append(_plant("OFFSHORE", number, "offshore_wind", mw, **facts))
    for number, mw in enumerate(_sizes_mw(8, 30, random), 1):
        rows.append(_plant("RIVER", number, "run_of_river_hydro", mw, profile="river"))
    return rows


def _site(kind: str, number: int) -> str:
    return f"{kind}_{number % SITES + 1}"


def _flexible() -> list[Row]:
    def store(mwh: float, hours: int, efficiency: float = 0.86) -> Row:
        return {"energy_mwh": mwh, "duration_hours": hours, "efficiency": efficiency}

    plant = {"mfo_mw": 200, "cir_mw": 150, "duration_hours": 4, "grid_charging": True}
    panels = {"tracking_dc_mw": 260, "fixed_dc_mw": 0, "profile": "tracking_1"}
    return [
        _plant("BATTERY", 1, "battery", 100, **store(600, 4)),
        *(_plant("BATTERY", number, "battery", 120, **store(480, 4)) for number in range(2, 11)),
        *(_plant("BATTERY", number, "battery", 80, **store(480, 6)) for number in range(11, 14)),
        _plant("PUMPED", 1, "pumped_storage", 600, **store(4800, 8, 0.78)),
        _plant("PUMPED", 2, "pumped_storage", 400, **store(4000, 10, 0.78)),
        _plant("HYBRID", 1, "solar", 200, **panels, **plant),
        _plant("HYBRID", 1, "battery", 80, **store(320, 4) | plant),
        _plant("RESERVOIR", 1, "reservoir_hydro", 250, energy_mwh=1500, profile="river"),
        _plant("DEMAND", 1, "demand_response", 1200, mfo_mw=None, cir_mw=None),
        _plant("DEMAND", 2, "demand_response", 600, mfo_mw=None, cir_mw=None),
    ]


def _with_owners(resources: pd.DataFrame) -> pd.DataFrame:
    turn, _ = pd.factorize(resources["id"])
    resources.insert(2, "provider", np.array(PROVIDERS)[turn % len(PROVIDERS)])
    return resources.convert_dtypes()


def _outages(
    fleet: dict[Thermal, list[Row]],
    times: NDArray[np.str_],
    temperature_f: Floats,
    random: np.random.Generator,
) -> pd.DataFrame:
    """Each unit is in or out for two days at a time, at a rate set by the coldest hour of them."""
    starts = np.arange(0, len(times) - 48, 48)
    cold = np.clip((25 - np.minimum.reduceat(temperature_f, starts)) / 15, 0, 1)
    tables = []
    for family, units in fleet.items():
        rate = family.outage_rate + family.cold_outage_rate * cold
        # The units take turns at bad luck, so that no one day's coincidence carries all the risk.
        turns = random.permuted(np.tile(np.arange(len(units)), (len(starts), 1)), axis=1)
        for unit, turn in zip(units, turns.T, strict=True):
            luck = (turn + random.random(len(starts))) / len(units)
            out = starts[luck < rate * random.uniform(0.7, 1.3)]
            spells = {"resource": unit["id"], "start": times[out], "end": times[out + 48]}
            tables.append(pd.DataFrame({**spells, "unavailable_mw": unit["capability_mw"]}))
    return pd.concat(tables)
