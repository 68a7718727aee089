"""Whether the load, the history and the weather cover each other."""

import numpy as np
import pandas as pd

from app.files.faults import Faults, quoted
from app.studies.calendar import HOUR_S, Span, history_span, load_years, seconds
from app.studies.study import Study
from simulation.arrays import MONTHS, MOST_DAYS, Dates


def check_load(study: Study, faults: Faults) -> bool:
    """Whether it makes load years."""
    file, before = study.origin.file("load"), faults.count
    if study.load.empty:
        faults.add(file, None, "there is no load")
        return False
    years = load_years(study)
    for year in years:
        if not year.is_whole:
            cause = f"{year.name} is left out, as only {year.span.days} of its days are here"
            faults.warn(file, None, cause)
        elif bare := year.span.hours_without(year.series["time"]):
            cause = f"{year.name} starts or ends within a day in {study.settings.timezone}"
            faults.warn(file, None, f"{cause}; the {bare} hours left over have no load and no risk")
    names = [year.name for year in years if year.is_whole]
    if not names:
        cause = f"a load of over {MOST_DAYS} days is cut into delivery years, but this holds no "
        cause += "whole one; name its years under scenario"
        faults.add(file, None, cause)
    elif study.load["load_mw"].max() <= 0:
        faults.add(file, None, "the load is never above 0 MW")
    else:
        _check_weights(study, names, faults)
        _check_monthly_peaks(study, names, faults)
    return faults.count == before


def _check_weights(study: Study, names: list[str], faults: Faults) -> None:
    if study.settings.weights is None:
        return
    place = study.origin.setting("weights")
    for name in sorted(study.settings.weights.keys() - set(names)):
        faults.add(*place, f"weights names {quoted(name)}, but {_the_years_are(names)}")
    for name in sorted(set(names) - study.settings.weights.keys()):
        faults.add(*place, f"weights gives none for the load year {name}")


def _the_years_are(names: list[str]) -> str:
    return f"the load years are {', '.join(names[:15])}{', ...' if len(names) > 15 else ''}"


def _check_monthly_peaks(study: Study, names: list[str], faults: Faults) -> None:
    if study.monthly_peaks is None:
        return
    file = study.origin.file("monthly_peaks")
    peaks = study.monthly_peaks.reindex(columns=["load_year", "scenario", "month"])
    for row, name in peaks["load_year"].dropna().drop_duplicates().items():
        if name not in names:
            cause = f"load_year is {quoted(name)}, but {_the_years_are(names)}"
            faults.add(file, int(str(row)), cause)
    for row in peaks.index[peaks.duplicated()]:
        faults.add(file, row, "this month of this scenario is given twice")
    for (_, scenario), months in peaks.groupby(["load_year", "scenario"], dropna=False)["month"]:
        if months.nunique() < MONTHS:
            cause = f"the scenario {quoted(scenario)} has only {months.nunique()} of the 12 months"
            faults.add(file, months.index[0], cause)
    if peaks["load_year"].notna().all():
        for name in sorted(set(names) - set(peaks["load_year"])):
            faults.add(file, None, f"there is no scenario for the load year {name}")


def check_history(study: Study, faults: Faults) -> bool:
    """Whether there is history for every load day."""
    before, span = faults.count, history_span(study)
    if study.profiles is not None and span.days < 1:
        faults.add(study.origin.file("profiles"), None, "there is no whole day to draw from")
        return False
    if study.profiles is not None and study.settings.sampling == "chronological":
        _check_hours_pair(study, study.profiles, faults)
    if study.outages is not None:
        first, last = span.instants[[0, -1]]
        starts, ends = seconds(study.outages["start"]), seconds(study.outages["end"])
        outside = study.outages.index[(ends <= first) | (starts >= last + HOUR_S)]
        if len(outside):
            cause = f"outages outside the history ({span.first_day} to {span.last_day}) "
            cause += f"have no effect: there are {len(outside):,}"
            faults.warn(study.origin.file("outages"), outside.min(), cause)
    return faults.count == before


def _check_hours_pair(study: Study, profiles: pd.DataFrame, faults: Faults) -> None:
    first, last = seconds(profiles["time"].iloc[[0, -1]])
    for year in load_years(study):
        hours = seconds(year.series["time"])
        simulated = (hours >= year.span.instants[0]) & (hours <= year.span.instants[-1])
        unpaired = year.series["time"][simulated & ((hours < first) | (hours > last))]
        if year.is_whole and len(unpaired):
            time = unpaired.iloc[0].tz_convert(study.settings.timezone)
            cause = f"{study.origin.file('profiles')} lacks {len(unpaired):,} hours of the load "
            cause += f"year {year.name}, from {time:%Y-%m-%d %H:%M}; chronological sampling "
            cause += "pairs each load hour with the same hour of history"
            faults.add(study.origin.file("load"), unpaired.index[0], cause)


def check_weather(study: Study, faults: Faults) -> None:
    weather, file = study.weather, study.origin.file("weather")
    if weather is None:
        faults.add(*study.origin.setting("sampling"), "weather_bins needs a weather table")
        return
    before, rows = faults.count, weather.index.to_numpy()
    dates = weather["date"].to_numpy("datetime64[D]")
    repeated = weather["date"].duplicated().to_numpy()
    faults.add_where(file, rows, repeated, lambda at: f"{dates[at]} is given twice")
    columns = weather.reindex(columns=["max_thi", "min_thi", "bin"])
    for name in ["bin"] if "bin" in weather else ["max_thi", "min_thi"]:
        for row in rows[columns[name].isna()]:
            faults.add(file, row, f"{name} is blank")
    swapped = (columns["min_thi"] > columns["max_thi"]).to_numpy()
    faults.add_where(file, rows, swapped, lambda _: "min_thi is above max_thi")
    history = history_span(study)
    load_dates = np.concatenate([year.span.dates for year in load_years(study) if year.is_whole])
    for what, needed in (("load", load_dates), ("history", history.dates)):
        absent = np.setdiff1d(needed, dates)
        if len(absent) and (what == "load" or not np.isin(absent, load_dates).all()):
            days = ", ".join(str(day) for day in absent[:5]) + (", ..." if len(absent) > 5 else "")
            faults.add(file, None, f"days of the {what} are missing ({len(absent):,}): {days}")
    if faults.count == before and "bin" in weather:
        _check_bins_have_history(study, weather, load_dates, history, faults)


def _check_bins_have_history(
    study: Study, weather: pd.DataFrame, load_dates: Dates, history: Span, faults: Faults
) -> None:
    dates = weather["date"].to_numpy("datetime64[D]")
    drawn_from = weather["bin"][np.isin(dates, history.dates)]
    empty = weather["bin"][np.isin(dates, load_dates) & ~weather["bin"].isin(drawn_from)]
    for row in empty.drop_duplicates().index:
        cause = f"the bin {quoted(empty[row])} has no day to draw from the history "
        cause += f"({history.first_day} to {history.last_day})"
        faults.add(study.origin.file("weather"), row, cause)
