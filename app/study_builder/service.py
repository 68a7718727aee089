"""Builds each table of a study from a recipe, and checks the folder before it appears."""

from pathlib import Path

import numpy as np
import pandas as pd

from app.backcasts.service import backcast_all
from app.errors import InvalidInputError
from app.files.faults import Fault, FaultyFileError
from app.files.reading import listed
from app.outage_records.rates import modelled_outages, needing_outages
from app.outage_records.service import recorded_outages
from app.outage_records.units import units_of
from app.resources.description import Description
from app.studies.folder import read_study
from app.studies.method import chain_of, substitute_rulebook
from app.studies.settings import StudySettings
from app.studies.study import SETTINGS_FILE
from app.study_builder.fleet import build_fleet
from app.study_builder.load import recorded_load, rotated_load
from app.study_builder.output import Output
from app.study_builder.resources import read_descriptions
from app.study_builder.schemas import Recipe, Years
from app.study_builder.series import hours_of, read_output, require_whole
from app.study_builder.weather import Weather, build_weather
from app.terminal import OnProgress
from simulation.weather import weather_bins


class UnbuildableStudyError(InvalidInputError):
    pass


def build_study(recipe: Recipe, output: Output, on_progress: OnProgress) -> None:
    settings, years, history = recipe.study, recipe.weather_years, recipe.history
    every_year = Years.model_construct(
        first=min(years.first, history.first), last=max(years.last, history.last)
    )
    on_progress("Reading the weather", 0)
    weather = build_weather(recipe.weather, _hours(every_year, settings), settings.timezone, output)
    if settings.sampling == "weather_bins":
        output.tables["weather.csv"] = _binned(weather, history, settings)
    on_progress("Building the load years", 0.2)
    output.tables["load.parquet"] = _load(recipe, weather, output)
    on_progress("Building the fleet and its output", 0.4)
    resources = _with_profiles(recipe, _resources(recipe, output), output)
    output.resources = resources
    on_progress("Working out outages", 0.6)
    if outages := _outages(recipe, resources, weather, output):
        output.tables["outages.parquet"] = pd.concat(outages, ignore_index=True)
    on_progress("Checking the study", 0.8)
    written = settings.model_dump(mode="json", exclude_unset=True)
    output.provenance |= written.pop("provenance", {})
    output.write(SETTINGS_FILE, {"format": settings.format, **written}, _check)


def _hours(years: Years, settings: StudySettings) -> pd.DatetimeIndex:
    return hours_of(years.first.first_day, years.last.last_day, settings.timezone)


def _binned(weather: Weather, history: Years, settings: StudySettings) -> pd.DataFrame:
    dates = weather.max_thi.index.to_numpy("datetime64[D]")
    table = pd.DataFrame({"max_thi": weather.max_thi, "min_thi": weather.min_thi}).round(2)
    table["bin"] = weather_bins(
        dates,
        table["max_thi"].to_numpy(),
        table["min_thi"].to_numpy(),
        (dates >= np.datetime64(history.first.first_day))
        & (dates <= np.datetime64(history.last.last_day)),
        summer_months=settings.summer_months,
        least_history_days=settings.least_bin_days,
    )
    return table.set_axis(pd.Index(dates.tolist(), name="date")).reset_index()


def _load(recipe: Recipe, weather: Weather, output: Output) -> pd.DataFrame:
    settings = recipe.study
    load_mw = recorded_load(recipe.load.files, _hours(recipe.weather_years, settings), output)
    if not recipe.load.rotate:
        return load_mw.rename("load_mw").reset_index()
    year = settings.delivery_year
    return rotated_load(recipe.load, load_mw, weather, year, settings.timezone, output)


def _resources(recipe: Recipe, output: Output) -> list[Description]:
    """A resource in the user's own table takes the place of the inventory's with the same id."""
    fleet = build_fleet(recipe.fleet, recipe.profiles.keys(), output) if recipe.fleet else []
    own = read_descriptions(recipe.resources, output.faults) if recipe.resources else []
    return list({resource.id: resource for resource in [*fleet, *own]}.values())


def _with_profiles(
    recipe: Recipe, resources: list[Description], output: Output
) -> list[Description]:
    settings, hours = recipe.study, _hours(recipe.history, recipe.study)
    rulebook = settings.rulebook or substitute_rulebook(settings)
    chain = chain_of(settings.model_copy(update={"rulebook": rulebook}))
    backcasts, resources = backcast_all(
        recipe.backcasts,
        resources,
        chain,
        recipe.history.first.first_day,
        settings.timezone,
        output,
    )
    profiles = {name: values.reindex(hours) for name, values in backcasts.items()}
    for name, values in profiles.items():
        remedy = "add weather, or narrow history_years"
        require_whole(values, f"the backcast of {name}", "output", remedy, output.faults)
    for name, source in recipe.profiles.items():
        if name in profiles:
            raise UnbuildableStudyError(f"{name} names both a profile and a backcast")
        series = read_output(source, None, settings.timezone, output.faults).over(hours)
        remedy = "set fill_days, or narrow history_years"
        require_whole(series.values, source.file.name, source.column, remedy, output.faults)
        profiles[name] = series.values.round(6)
        filled_hours = output.list_filled(f"profile {name}", series.filled)
        what = f"Each day's median of {source.column}" if source.daily_median else source.column
        note = f"{what} in {source.file.name}, over capacity; {filled_hours:,} hours are filled."
        output.record(f"profile {name}", "filled" if filled_hours else "real", note)
    if profiles:
        output.tables["profiles.parquet"] = pd.DataFrame(profiles, hours).reset_index()
    elif recipe.history != recipe.weather_years:
        raise UnbuildableStudyError(
            "a study with no profile draws on all its weather years; leave history_years out"
        )
    return resources


def _outages(
    recipe: Recipe, resources: list[Description], weather: Weather, output: Output
) -> list[pd.DataFrame]:
    settings, history = recipe.study, recipe.history
    units, tables = units_of(resources), []
    on_record: set[str] = set()
    if recipe.outages.records:
        span = history.first.first_day, history.last.last_day.replace(day=1)
        table, on_record = recorded_outages(
            recipe.outages.records, units, span, settings.timezone, output
        )
        tables.append(table)
    others = needing_outages(unit for unit in units.values() if unit.id not in on_record)
    if others and not recipe.outages.rates:
        raise UnbuildableStudyError(
            f"{listed(unit.id for unit in others)} would never fail; give outages.records or "
            "outages.rates, or give each an mttf_h and mttr_h"
        )
    if others and recipe.outages.rates:
        temp_f = weather.temp_f.reindex(_hours(history, settings)).tz_convert(settings.timezone)
        tables.append(modelled_outages(others, recipe.outages.rates, temp_f, settings.seed, output))
    elif recipe.outages.rates:
        output.faults.warn(recipe.outages.rates.file.name, None, "no resource needs these rates")
    return tables


def _check(draft: Path) -> tuple[Fault, ...]:
    try:
        return read_study(draft).warnings
    except FaultyFileError as error:
        raise UnbuildableStudyError(f"the study that was built would not run: {error}") from None
