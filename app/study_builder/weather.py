"""One weather record for the whole system, from its stations."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from app.files.columns import Column
from app.files.faults import Faults, quoted
from app.files.reading import listed
from app.files.tables import read_table
from app.study_builder.output import Output
from app.study_builder.schemas import Station, WeatherRecipe
from app.study_builder.series import (
    gap_hours,
    interpolated,
    local_days,
    read_with_gaps,
    require_whole,
)
from simulation.weather import temperature_humidity_index

COLDEST_HOUR, WARMEST_HOUR = 6, 15
# The Magnus formula for vapour pressure, with Alduchov and Eskridge's constants.
MAGNUS, MAGNUS_C = 17.625, 243.04


@dataclass(frozen=True)
class Weather:
    max_thi: pd.Series
    """By local day, as is `min_thi`."""
    min_thi: pd.Series
    temp_f: pd.Series
    """By hour."""
    interpolated_hours: int = 0


def temperature(name: str, *, required: bool = True) -> Column:
    return Column(name, "float", required=required, minimum=-80, maximum=135)


def build_weather(
    recipe: WeatherRecipe, hours: pd.DatetimeIndex, timezone: str, output: Output
) -> Weather:
    faults, stations = output.faults, [*recipe.hourly, *recipe.daily]
    records = [_hourly(station, hours, timezone, output) for station in recipe.hourly]
    records += [_daily(station, hours, timezone, faults) for station in recipe.daily]
    if not recipe.fill_from_other_stations:
        for station, record in zip(stations, records, strict=True):
            remedy = "set fill_gaps or fill_from_other_stations"
            require_whole(record.max_thi, station.file.name, "the weather", remedy, faults)
    weights = np.array([station.weight for station in stations])
    weather = Weather(
        max_thi=_blend([record.max_thi for record in records], weights),
        min_thi=_blend([record.min_thi for record in records], weights),
        temp_f=_blend([record.temp_f for record in records], weights),
    )
    names = ", ".join(dict.fromkeys(station.file.name for station in stations))
    remedy = "add a station that covers them, and has days in common with the others"
    for values in (weather.max_thi, weather.temp_f):
        require_whole(values, names, "the weather", remedy, faults)
    missing_days = sum(int(record.max_thi.isna().sum()) for record in records)
    note = f"The weighted mean of {len(stations)} station(s) in {names}."
    if missing_days:
        note += f" Other stations stand in on {missing_days:,} station-days."
    if mended := sum(record.interpolated_hours for record in records):
        note += f" {mended:,} station-hours are interpolated."
    if recipe.daily:
        note += f" At {len(recipe.daily)} daily station(s), temperature stands in for the index."
    output.record("weather", "filled" if missing_days or mended else "real", note)
    return weather


def _hourly(station: Station, hours: pd.DatetimeIndex, timezone: str, output: Output) -> Weather:
    columns = [
        temperature("temp_f"),
        temperature("dew_point_f", required=False),
        Column("rel_humidity_pct", "float", required=False, minimum=0, maximum=100),
    ]
    hourly = read_with_gaps(station, columns, output.faults)
    frame = hourly.frame.reindex(hours)
    if "rel_humidity_pct" in frame:
        humidity = frame["rel_humidity_pct"] / 100
    elif "dew_point_f" in frame:
        humidity = (_vapour(frame["dew_point_f"]) / _vapour(frame["temp_f"])).clip(upper=1)
    else:
        output.faults.stop(hourly.file, None, "there is no column rel_humidity_pct or dew_point_f")
    lacking = gap_hours(hourly, "temp_f").reindex(hours, fill_value=False) | humidity.isna()
    humidity = interpolated(humidity, station.fill_gaps)
    mended = output.list_filled("weather", lacking & frame["temp_f"].notna() & humidity.notna())
    index = temperature_humidity_index(frame["temp_f"].to_numpy(), humidity.to_numpy())
    days = pd.Series(index).groupby(local_days(hours, timezone))
    return Weather(days.max(skipna=False), days.min(skipna=False), frame["temp_f"], mended)


def _vapour(temp_f: pd.Series) -> pd.Series:
    temp_c = (temp_f - 32) / 1.8
    return pd.Series(np.exp(MAGNUS * temp_c / (MAGNUS_C + temp_c)))


def _daily(station: Station, hours: pd.DatetimeIndex, timezone: str, faults: Faults) -> Weather:
    columns = [
        Column("date", "date"),
        Column("station", required=False),
        temperature("tmax_f", required=False),
        temperature("tmin_f", required=False),
    ]
    table = read_table(station.file, columns, faults, station, others="ignore")
    if not {"tmax_f", "tmin_f"} <= set(table.frame):
        faults.stop(table.file, None, "a daily station needs the columns tmax_f and tmin_f")
    frame = table.frame.reindex(columns=[column.name for column in columns])
    names = frame["station"].dropna().unique()
    if len(names) > 1:
        if station.area not in names:
            asked = f", not {quoted(station.area)}" if station.area else ""
            faults.stop(table.file, None, f"set area to one of {listed(names)}{asked}")
        frame = frame[frame["station"] == station.area]
    for wrong, cause in (
        (frame["date"].duplicated(), "an earlier row has the same date"),
        (frame["tmin_f"] > frame["tmax_f"], "tmin_f is above tmax_f"),
    ):
        for row in frame.index[wrong]:
            faults.add(table.file, row, cause)
    faults.raise_if_any()
    days = local_days(hours, timezone).unique()
    extremes = frame[["tmin_f", "tmax_f"]].set_axis(pd.DatetimeIndex(frame["date"]))
    extremes = extremes.dropna().reindex(days)
    # The hours lie on straight lines between each day's low and high.
    turning_h = 24 * np.arange(len(days))[:, None] + [COLDEST_HOUR, WARMEST_HOUR]
    clock_h = (hours.tz_convert(timezone).tz_localize(None) - days[0]) / pd.Timedelta(hours=1)
    temp_f = np.interp(clock_h, turning_h.ravel(), extremes.to_numpy().ravel())
    return Weather(extremes["tmax_f"], extremes["tmin_f"], pd.Series(temp_f, hours))


def _blend(stations: list[pd.Series], weights: np.ndarray) -> pd.Series:
    """The weighted mean. Where a station is missing, its usual difference in that month is kept.

    Otherwise losing the coldest station for a week would pass for a thaw.
    """
    readings = pd.concat(stations, axis=1, ignore_index=True)
    mean_of_all = readings.dot(weights) / weights.sum()
    month = pd.DatetimeIndex(readings.index).month
    estimates = readings - readings.sub(mean_of_all, axis=0).groupby(month).transform("mean")
    return pd.Series(estimates.fillna(0).dot(weights) / estimates.notna().dot(weights))
