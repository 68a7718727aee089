"""Joins the scenario archives to a study."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from app.files.faults import Faults
from app.files.reading import listed
from app.posted_files.archives import read_archive, stems
from app.studies.calendar import LoadYear, load_years
from app.studies.fleet import Member
from app.studies.study import ScenarioKind, Scenarios, Study
from rules import DeliveryYear
from simulation.arrays import HOURS

_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


def with_scenarios(study: Study, paths: Mapping[ScenarioKind, Path], faults: Faults) -> Study:
    """With no `load` table, the load years are the archive's, each the mean of its scenarios."""
    archives = {kind: read_archive(path, faults) for kind, path in paths.items()}
    if "load_scenarios" in archives:
        file = paths["load_scenarios"].name
        if study.monthly_peaks is not None:
            faults.stop(file, None, "monthly_peaks makes load scenarios too; keep only one")
        if study.settings.load_error:
            faults.warn(file, None, "load_error is added to the spread that its scenarios have")
        if study.load.empty:
            load = _mean_load(archives["load_scenarios"], study.settings.timezone, file, faults)
            study = replace(study, load=load)
    if not archives or study.load.empty:
        return study
    years = [year for year in load_years(study) if year.is_whole]
    scenarios = {
        kind: _by_load_year(tables, years, paths[kind].name, faults)
        for kind, tables in archives.items()
    }
    return replace(study, scenarios=scenarios)


def check_thermal_units(study: Study, members: list[Member], faults: Faults) -> None:
    ids = [member.id for member in members if member.category == "unlimited"]
    if "thermal_scenarios" in study.scenarios and ids:
        cause = f"the thermal scenarios are added to the unlimited resources {listed(ids)}"
        faults.warn(*study.origin.resource(ids[0]), f"{cause}; are those counted twice?")


def _weather_years(names: Collection[str]) -> dict[str, int]:
    """Of the years in the names, the first that differs between them: one may be the study's."""
    found = {name: [int(year) for year in _YEAR.findall(name)] for name in names}
    found = {name: years for name, years in found.items() if years}
    places = list(zip(*found.values(), strict=False))
    varying = next((years for years in places if len(set(years)) > 1), places[0] if places else ())
    return dict(zip(found, varying, strict=True))


def _mean_load(
    tables: Mapping[str, Scenarios], timezone: str, file: str, faults: Faults
) -> pd.DataFrame:
    years, frames = _weather_years(tables), []
    for stem, mw in tables.items():
        if stem not in years:
            cause = "its name holds no weather year, such as 2012 for June 2012 to May 2013"
            faults.stop(f"{file}/{stem}", None, cause)
        year = DeliveryYear(years[stem])
        name = str(year) if len(set(years.values())) == len(tables) else stem
        first, end = pd.Timestamp(year.first_day), pd.Timestamp((year + 1).first_day)
        _check_days(mw, (end - first).days, name, f"{file}/{stem}", faults)
        times = pd.date_range(first, end, freq="h", tz=timezone, inclusive="left", unit="s")
        clock_hours = (times.tz_localize(None) - first) // pd.Timedelta(hours=1)
        load_mw = mw.mean(axis=0, dtype=np.float64).ravel()[clock_hours]
        frames.append(
            pd.DataFrame({"time": times.tz_convert("UTC"), "scenario": name, "load_mw": load_mw})
        )
    return pd.concat(frames, ignore_index=True)


def _by_load_year(
    tables: Mapping[str, Scenarios], years: list[LoadYear], file: str, faults: Faults
) -> dict[str, Scenarios]:
    """A table is named as its load year is, or else holds the year in which that begins."""
    own_names, weather_years = stems([year.name for year in years]), _weather_years(tables)
    chosen: dict[str, str] = {}
    for year in years:
        named = [stem for stem in tables if stem in (own_names[year.name], year.name)]
        dated = [stem for stem, n in weather_years.items() if n == year.span.first_day.year]
        fitting = named or [stem for stem in dated if stem not in chosen.values()]
        if len(fitting) != 1:
            cause = f"the load year {year.name} needs one table, such as {own_names[year.name]}.csv"
            faults.stop(file, None, f"{cause}; the archive holds {listed(tables)}")
        stem = chosen[year.name] = fitting[0]
        _check_days(tables[stem], year.span.days, year.name, f"{file}/{stem}", faults)
    if spare := sorted(tables.keys() - set(chosen.values())):
        faults.stop(file, None, f"no load year takes {listed(spare)}: they are {listed(own_names)}")
    return {name: tables[stem] for name, stem in chosen.items()}


def _check_days(mw: Scenarios, days: int, load_year: str, file: str, faults: Faults) -> None:
    if mw.shape[1] != days:
        cause = f"it has {mw[0].size:,} hours, and the load year {load_year} has {days * HOURS:,}"
        faults.stop(file, None, cause)
