"""NOAA's daily summaries and hourly observations."""

from dataclasses import replace
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from app.files import dates
from app.files.faults import quoted
from app.files.grids import Field, Grid, matching, trimmed
from app.files.layouts import reshaping
from app.files.options import TemperatureUnit
from app.files.reading import Floats, Reading

DRY_BULBS = ("HourlyDryBulbTemperatureF", "HourlyDryBulbTemperature")
TEMPERATURES = {
    "temp_f": "HourlyDryBulbTemperature",
    "dew_point_f": "HourlyDewPointTemperature",
    "wet_bulb_f": "HourlyWetBulbTemperature",
}
REPORT_TYPES = ("REPORT_TYPE", "REPORTTPYE")  # NOAA's older files have the misspelling.
ROUTINE_REPORT, SUMMARIES = "FM-15", ("SOD", "SOM")
M_S_PER_MPH = 0.44704
HOTTEST_C, HOTTEST_F = 57, 135
# Boxes of (south, north, west, east) that lie in one US time zone, by its standard offset.
ZONE_BOXES = {
    -5: (24, 45, -84.6, -67.5),
    -6: (26, 45, -100.1, -87.8),
    -7: (31.4, 49, -113.9, -105.0),
    -8: (32.6, 49, -125, -118.3),
}


def daily(grid: Grid, reading: Reading) -> Grid:
    if reading.options.area:
        grid = reshaping.one_area(grid, grid.find("STATION"), (), reading)
    fields = [field for name in ("TMAX", "TMIN") if (field := grid.find(name))]
    values = [np.where(v == -9999, np.nan, v) for v in reshaping.numbers(grid, fields, reading)]
    unit = _temperature_unit(np.concatenate(values), reading)
    tidy = [replace(grid.first(name), header=name) for name in ("date", "station")]
    for field, degrees in zip(fields, values, strict=True):
        tidy.append(reshaping.computed(f"{field.key}_f", _in_f(degrees, unit), grid.rows))
    return reshaping.with_tidy(grid, tidy)


def local_hourly(grid: Grid, reading: Reading) -> Grid:
    """Local Climatological Data keeps local standard time all year, and does not say which."""
    grid = _located(grid, reading)
    grid, time = _one_report_an_hour(grid, _standard_offset_s(grid.site, reading), reading)
    found = {ours: grid.find(f"{name}F", name) for ours, name in TEMPERATURES.items()}
    found["rel_humidity_pct"] = grid.find("HourlyRelativeHumidity")
    found["wind_speed_m_s"] = grid.find("HourlyWindSpeed")
    fields = {ours: _unflagged(field, reading) for ours, field in found.items() if field}
    values = dict(zip(fields, reshaping.numbers(grid, list(fields.values()), reading), strict=True))
    unit = "f" if grid.find(DRY_BULBS[0]) else _temperature_unit(values["temp_f"], reading)
    for ours in TEMPERATURES.keys() & values.keys():
        values[ours] = _in_f(values[ours], unit)
    if unit == "f" and "wind_speed_m_s" in values:
        values["wind_speed_m_s"] *= M_S_PER_MPH
    tidy = [reshaping.computed(ours, series, grid.rows) for ours, series in values.items()]
    return reshaping.with_tidy(grid, [time, *tidy])


def global_hourly(grid: Grid, reading: Reading) -> Grid:
    """In UTC. A cell such as `+0123,1` holds tenths of a degree Celsius and a quality code."""
    grid, time = _one_report_an_hour(_located(grid, reading), 0, reading)
    tidy = [time]
    for ours, name in (("temp_f", "TMP"), ("dew_point_f", "DEW")):
        field = grid.first(name)
        # 9999 is no reading, and the codes 3 and 7 mark one that NOAA found to be wrong.
        cells = pc.replace_substring_regex(field.text(), r"^\+9999,.$|^.*,[37]$|,.$", "")
        (tenths,) = reshaping.numbers(grid, [Field.of(name, trimmed(cells), grid.rows)], reading)
        tidy.append(reshaping.computed(ours, _in_f(tenths, "tenths_c"), grid.rows))
    return reshaping.with_tidy(grid, tidy)


def _located(grid: Grid, reading: Reading) -> Grid:
    grid = reshaping.one_area(grid, grid.find("STATION"), (), reading)
    names = {"latitude": "LATITUDE", "longitude": "LONGITUDE", "elevation_m": "ELEVATION"}
    first = np.zeros(1, dtype=np.int64)
    fields = {ours: field.take(first) for ours, name in names.items() if (field := grid.find(name))}
    values = reshaping.numbers(grid, list(fields.values()), reading)
    site = {ours: float(v[0]) for ours, v in zip(fields, values, strict=True) if not np.isnan(v[0])}
    return replace(grid, site=site)


def _standard_offset_s(site: dict[str, float], reading: Reading) -> float:
    latitude, longitude = site.get("latitude", np.nan), site.get("longitude", np.nan)
    by_place = [
        hours
        for hours, (south, north, west, east) in ZONE_BOXES.items()
        if south <= latitude <= north and west <= longitude <= east
    ]
    if zone := reading.options.timezone:
        hours = float(datetime(2020, 1, 1, tzinfo=ZoneInfo(zone)).strftime("%z")) / 100
        if by_place and by_place[0] != hours:
            reading.warn(None, f"the station seems to keep UTC{by_place[0]}, but is read in {zone}")
    elif by_place:
        hours = by_place[0]
    else:
        reading.stop(
            None,
            "its times are the station's standard time, and it does not show which that is; "
            "set the option timezone, such as America/Chicago",
        )
    reading.note(f"observations in standard time, UTC{hours:+g}")
    return hours * dates.HOUR_S


def _one_report_an_hour(grid: Grid, offset_s: float, reading: Reading) -> tuple[Grid, Field]:
    """Of the reports made in an hour, take the last routine one, or else the last."""
    if kinds := grid.find(*REPORT_TYPES):
        grid = grid.where(~reshaping.among(kinds, SUMMARIES))
    field = grid.first("DATE")
    cells = field.text()
    stamps = dates.stamps(cells, dates.date_order(grid, [field], reading, hourly=True))
    seconds = stamps.wall_s - np.where(np.isnan(stamps.offset_s), offset_s, stamps.offset_s)
    reading.fault_where(
        grid.rows, np.isnan(seconds), lambda i: f"DATE {quoted(cells[i])} is not a date and time"
    )
    kinds = grid.find(*REPORT_TYPES)
    reports = pd.DataFrame(
        {
            "hour_s": seconds // dates.HOUR_S * dates.HOUR_S,
            "routine": reshaping.among(kinds, [ROUTINE_REPORT]) if kinds else True,
            "seconds": seconds,
        }
    ).dropna()
    chosen = reports.sort_values(["routine", "seconds"]).drop_duplicates("hour_s", keep="last")
    reading.note(f"one report for each hour: {len(chosen):,} of {len(reports):,}")
    grid = grid.take(chosen.index.to_numpy())
    return grid, reshaping.utc_times(chosen["hour_s"].to_numpy(), grid.rows)


def _unflagged(field: Field, reading: Reading) -> Field:
    """`M` and `*` stand for no reading, and an `s` follows one that NOAA suspects."""
    suspect = matching(field.text(), r"\ds$")
    if suspect.any():
        reading.warn(
            field.rows[suspect][0],
            f"NOAA marks {field.header} as suspect; kept ({suspect.sum():,} in all)",
        )
    cells = pc.replace_substring_regex(field.text(), r"^[M*]$|s$", "")
    return Field.of(field.header, trimmed(cells), field.rows)


def _temperature_unit(values: Floats, reading: Reading) -> TemperatureUnit:
    unit = reading.options.temperature_unit or _evident_unit(np.unique(values[~np.isnan(values)]))
    if unit is None:
        reading.stop(
            None,
            "its temperatures do not show their unit; "
            "set the option temperature_unit to f, c or tenths_c",
        )
    reading.note(f"temperatures in {unit}")
    return unit


def _evident_unit(values: Floats) -> TemperatureUnit | None:
    """NOAA writes whole °F, °C to a tenth, or whole tenths of °C, under the same headers."""
    if not len(values):
        return "f"
    if (values % 1).any():
        return "c" if values.max() <= HOTTEST_C else "f"
    if np.mean(np.abs(values) > HOTTEST_F) > 0.1:
        return "tenths_c"
    # US stations observe whole °F, so only one tenth of a °C in five or six can occur.
    as_f = reshaping.fahrenheit(values / 10)
    possible_share = np.mean(np.abs(as_f - as_f.round()) < 0.1)
    if len(values) < 6:
        return "f" if possible_share < 0.5 and values.max() > HOTTEST_C else None
    return "tenths_c" if possible_share > 0.9 else "f" if possible_share < 0.7 else None


def _in_f(values: Floats, unit: TemperatureUnit) -> Floats:
    return values if unit == "f" else reshaping.fahrenheit(values / (1 if unit == "c" else 10))
