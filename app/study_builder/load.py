"""The load years: each weather year, landed on the days of the delivery year."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from pandas.tseries import holiday

from app.study_builder.output import Output
from app.study_builder.schemas import LoadRecipe
from app.study_builder.series import SeriesFile, local_days, read_series, require_whole
from app.study_builder.weather import Weather
from rules import DeliveryYear
from simulation.arrays import HOURS, Ints
from simulation.backcasts.load import HOLIDAY, LoadHistory, fit_load

FIXED_HOLIDAYS = ((1, 1), (7, 4), (12, 25))
# NERC's six holidays. One that falls on a Sunday is kept on the Monday as well.
HOLIDAYS = [
    holiday.USMemorialDay,
    holiday.USLaborDay,
    holiday.USThanksgivingDay,
    *(
        holiday.Holiday("Fixed", month=month, day=day, observance=observance)
        for month, day in FIXED_HOLIDAYS
        for observance in (None, holiday.sunday_to_monday)
    ),
]


def kinds_of_day(days: pd.DatetimeIndex) -> Ints:
    is_holiday = [days.isin(rule.dates(days.min(), days.max())) for rule in HOLIDAYS]
    return np.where(np.any(is_holiday, axis=0), HOLIDAY, days.day_of_week).astype(np.int64)


def recorded_load(
    sources: Sequence[SeriesFile], hours: pd.DatetimeIndex, output: Output
) -> pd.Series:
    """Each hour comes from the first file that has it."""
    load_mw, filled, shares = pd.Series(np.nan, hours), pd.Series(False, hours), []
    for source in sources:
        series = read_series(source, output.faults, is_load=True).over(hours)
        taken = load_mw.isna() & (series.values > 0)
        load_mw[taken] = series.values
        filled |= taken & series.filled
        shares.append(f"{taken.sum():,} hours from {source.file.name}")
    remedy = "set fill_days, add a file, or narrow weather_years (a load of 0 counts as unknown)"
    require_whole(load_mw, sources[0].file.name, "load", remedy, output.faults)
    filled_hours = output.list_filled("load", filled)
    note = f"{' and '.join(shares)}; {filled_hours:,} of them filled."
    output.record("load", "filled" if filled_hours else "real", note)
    return load_mw


def rotated_load(
    recipe: LoadRecipe,
    load_mw: pd.Series,
    weather: Weather,
    delivery_year: DeliveryYear,
    timezone: str,
    output: Output,
) -> pd.DataFrame:
    """Rows keep the time of their weather, so that each day still finds its own weather bin."""
    hours = pd.DatetimeIndex(load_mw.index)
    days = local_days(hours, timezone).unique()
    day = days.get_indexer(local_days(hours, timezone))
    clock = hours.tz_convert(timezone).hour
    years = [DeliveryYear.containing(date) for date in days.date]
    by_clock_hour = load_mw.groupby([day, clock]).first().unstack().ffill(axis=1)
    history = LoadHistory(
        load_mw=by_clock_hour.reindex(columns=range(HOURS)).to_numpy(),
        kind=kinds_of_day(days),
        year=np.array([year.start_year - years[0].start_year for year in years]),
        day_of_year=days.day_of_year.to_numpy(),
        max_thi=weather.max_thi[days].to_numpy(),
        min_thi=weather.min_thi[days].to_numpy(),
    )
    model = fit_load(history)
    level = model.to_latest_year[history.year[day]] if recipe.remove_growth else 1.0
    days_into_year = [
        (date - year.first_day).days for date, year in zip(days.date, years, strict=True)
    ]
    rotations = []
    for shift in range(-recipe.shift_days, recipe.shift_days + 1):
        landing = pd.to_datetime(
            np.add(days_into_year, shift), unit="D", origin=pd.Timestamp(delivery_year.first_day)
        )
        change_mw = model.moved(history, kinds_of_day(landing)) - history.load_mw
        rotated_mw = (load_mw.to_numpy() + change_mw[day, clock]) * level
        rotations.append(
            pd.DataFrame({"scenario": f"shift{shift:+}", "time": hours, "load_mw": rotated_mw})
        )
    note = (
        f"{len(rotations)} of each weather year, moved onto the weekdays and holidays of "
        f"{delivery_year}. On weeks held out, the regression that moves them is off by "
        f"{model.held_out_error:.1%} of hourly load "
        f"({model.held_out_error_without_calendar:.1%} without the calendar)."
    )
    if recipe.remove_growth:
        low, high = model.to_latest_year.min(), model.to_latest_year.max()
        note += f" Years are brought to the level of {years[-1]}, by {low:.3f} to {high:.3f}."
    output.record("load rotations", "modelled", note)
    return (
        pd.concat(rotations, ignore_index=True)
        .round({"load_mw": 3})
        .astype({"scenario": "category"})
    )
