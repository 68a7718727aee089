"""EIA-930's hourly demand and generation, and the sheets of EIA-860."""

import re
from dataclasses import replace

import numpy as np

from app.files.grids import Grid, mask, matching
from app.files.layouts import reshaping
from app.files.reading import Reading

TIMES = ("UTC Time at End of Hour", "Timestamp (Hour Ending)", "Local Time at End of Hour")
AREAS = ("Balancing Authority", "BA Code", "Region Code")
SERIES = ("fueltype", "type")
OURS = ("PJM",)

# The first match names a column. Those that EIA imputed or adjusted match none.
HEADERS = {
    r"(total \w+ )?demand \(mwh?\)": "load_mw",
    r"demand forecast \(mwh?\)": "load_forecast_mw",
    r"net generation \(mwh?\)": "net_generation_mw",
    r"total interchange \(mwh?\)": "interchange_mw",
}
FUEL = re.compile(r"net generation \(mw\) from ([^()]+)|([^()]+) generation \(mwh\)")
API_CODES = {
    "D": "load",
    "DF": "load_forecast",
    "NG": "net_generation",
    "TI": "interchange",
}
API_FUELS = {
    "COL": "coal",
    "NG": "gas",
    "NUC": "nuclear",
    "OIL": "oil",
    "OTH": "other",
    "SUN": "solar",
    "WAT": "hydro",
    "WND": "wind",
}


def hourly(grid: Grid, reading: Reading) -> Grid:
    """The dashboard's exports, and the six-month balance files."""
    grid = reshaping.one_area(grid, grid.find(*AREAS), OURS, reading)
    named = [(_our_header(field.header.lower()), field) for field in grid.fields]
    series = [
        replace(field, header=header)
        for header, field in named
        # A balance file has a column for every fuel, whether or not this area burns it.
        if header == "load_mw" or (header and mask(field.load().is_valid()).any())
    ]
    return reshaping.with_tidy(grid, [grid.first(*TIMES), *series])


def api(grid: Grid, reading: Reading) -> Grid:
    grid = reshaping.one_area(grid, grid.find("respondent"), OURS, reading)
    codes = reshaping.words(grid.first(*SERIES))
    known = API_FUELS if grid.find("fueltype") else API_CODES
    headers = {code: reshaping.power_header(known.get(code, code)) for code in codes.unique()}
    time = replace(grid.first("period"), header="time ending utc")
    return reshaping.spread(grid, time, codes.map(headers), grid.first("value"))


def inventory(grid: Grid, reading: Reading) -> Grid:
    """EIA's own columns, without the title above them and the footnote below."""
    footnote = matching(grid.first("Utility ID").text(), r"(?i)^note")
    footnote &= mask(grid.first("Plant Code").load().is_null())
    for row in grid.rows[np.flatnonzero(footnote)]:
        reading.note(f"row {row} is a footnote")
    return grid.where(~footnote)


def _our_header(header: str) -> str | None:
    for pattern, ours in HEADERS.items():
        if re.fullmatch(pattern, header):
            return ours
    fuel = FUEL.fullmatch(header)
    return reshaping.power_header(fuel[1] or fuel[2]) if fuel else None
