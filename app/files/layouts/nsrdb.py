"""The National Solar Radiation Database's file for one site."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from app.files import clocks, dates
from app.files.columns import key
from app.files.grids import Field, Grid
from app.files.layouts import reshaping
from app.files.reading import Floats, Reading
from app.files.time_columns import joined

TIME_PARTS = ("Year", "Month", "Day", "Hour", "Minute")
HEADERS = {
    "ghi_w_m2": "GHI",
    "dni_w_m2": "DNI",
    "dhi_w_m2": "DHI",
    "temp_f": "Temperature",
    "dew_point_f": "Dew Point",
    "rel_humidity_pct": "Relative Humidity",
    "wind_speed_m_s": "Wind Speed",
    "pressure_mbar": "Pressure",
    "albedo": "Surface Albedo",
}
SITE = {"latitude": "latitude", "longitude": "longitude", "elevation_m": "elevation"}


def hourly(grid: Grid, reading: Reading) -> Grid:
    """Each hour is the mean of its readings, and blank unless it has them all."""
    about = _about(grid)
    seconds = _instants(grid, about, reading)
    fields = {ours: field for ours, name in HEADERS.items() if (field := grid.find(name))}
    values = reshaping.numbers(grid, list(fields.values()), reading)
    hour_s = seconds // dates.HOUR_S * dates.HOUR_S
    hours = pd.DataFrame(dict(zip(fields, values, strict=True))).groupby(hour_s)
    readings = len(np.unique(seconds % dates.HOUR_S))
    if readings > 1:
        reading.note(f"the mean of {readings} readings for each hour")
    means = hours.mean().where(hours.count() == readings)
    rows = pd.Series(grid.rows).groupby(hour_s).min().to_numpy()
    tidy = [reshaping.utc_times(means.index.to_numpy(), rows)]
    for ours in fields:
        mean = means[ours].to_numpy()
        in_our_unit = reshaping.fahrenheit(mean) if ours.endswith("_f") else mean
        tidy.append(reshaping.computed(ours, in_our_unit, rows))
    site = {ours: about[name] for ours, name in SITE.items() if name in about}
    return replace(grid, fields=tidy, rows=rows, site=site)


def _about(grid: Grid) -> dict[str, float]:
    """The numbers in the two rows above the header."""
    about = {}
    for name, text in zip(*grid.above[-2:], strict=False) if len(grid.above) > 1 else ():
        with suppress(ValueError):
            about[key(name)] = float(text.replace(",", "."))
    return about


def _instants(grid: Grid, about: dict[str, float], reading: Reading) -> Floats:
    year, month, day, hour, minute = (grid.first(part).text() for part in TIME_PARTS)
    (minutes,) = reshaping.numbers(grid, [Field.of("Minute", minute, grid.rows)], reading)
    cells = joined([joined([year, month, day], "-"), hour], " ")
    wall_s = dates.stamps(cells, "ymd").wall_s + minutes * 60
    reading.fault_where(grid.rows, np.isnan(wall_s), lambda _: "the date and time are not valid")
    if abs(about.get("timezone", np.inf)) <= 14:
        reading.note(f"readings in UTC{about['timezone']:+g}")
        seconds = wall_s - about["timezone"] * dates.HOUR_S
    elif zone := reading.options.timezone:
        stamps = dates.Stamps(wall_s, np.full(len(wall_s), np.nan))
        seconds = clocks.instants(Field.of("time", cells, grid.rows), stamps, zone, reading)
    else:
        reading.stop(
            None,
            "the rows that give its time zone are gone; set the option timezone, "
            "such as UTC, or Etc/GMT+5 for Eastern Standard Time",
        )
    repeated = pd.Series(seconds).duplicated().to_numpy() & ~np.isnan(seconds)
    reading.fault_where(grid.rows, repeated, lambda _: "an earlier row has the same time")
    if np.isnan(seconds).any():
        reading.faults.raise_if_any()
    return seconds
