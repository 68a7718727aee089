"""PJM's Data Miner feeds, and the copies of its zones' loads on Kaggle."""

from dataclasses import replace

import numpy as np

from app.files.grids import Grid, matching
from app.files.layouts import reshaping
from app.files.reading import Reading, listed

TIMES = ("datetime_beginning_utc", "datetime_beginning_ept")
AREAS = ("load_area", "area", "zone")
LOADS = ("mw", "prelim_load_avg_hourly", "estimated_load_hourly")
TOTALS = ("RTO", "PJM RTO", "PJM")
KAGGLE_ZONES = "PJME PJMW PJM_Load AEP COMED DAYTON DEOK DOM DUQ EKPC FE NI"
KAGGLE_LOADS = tuple(f"{zone}_MW" for zone in KAGGLE_ZONES.split())


def load(grid: Grid, reading: Reading) -> Grid:
    wanted, areas = reading.options.area, grid.first(*AREAS)
    if wanted and not reshaping.among(areas, [wanted]).any():
        # A zone or a market region is the sum of its load areas.
        for wider in filter(None, (grid.find("zone"), grid.find("mkt_region"))):
            if (inside := reshaping.among(wider, [wanted])).any():
                return _summed(grid.where(inside), reading)
    return _one_series(grid, LOADS, "load_mw", reading)


def wind(grid: Grid, reading: Reading) -> Grid:
    return _one_series(grid, ("wind_generation_mw",), "wind_mw", reading)


def solar(grid: Grid, reading: Reading) -> Grid:
    return _one_series(grid, ("solar_generation_mw",), "solar_mw", reading)


def fuel(grid: Grid, reading: Reading) -> Grid:
    grid = reshaping.one_area(grid, grid.find(*AREAS), TOTALS, reading)
    fuels = reshaping.words(grid.first("fuel_type"))
    reading.fault_where(grid.rows, (fuels == "").to_numpy(), lambda _: "fuel_type is blank")
    headers = fuels.map({name: reshaping.power_header(name) for name in fuels.unique()})
    return reshaping.spread(grid, grid.first(*TIMES), headers, grid.first("mw"))


def kaggle(grid: Grid, reading: Reading) -> Grid:
    time, load_mw = grid.first("Datetime"), grid.first(*KAGGLE_LOADS)
    if len(grid.fields) > 2 or matching(time.text(), r":\d\d *(Z|UTC|[+-]\d)").any():
        # The published files have two columns and no offsets, so this is somebody's own.
        return replace(grid, layout=None, usual_date_order=None)
    if reading.options.hour is None:
        reading.warn(None, "its times are read as hour ending, as Kaggle's are (option hour)")
    time = replace(time, header=f"time {reading.options.hour or 'ending'} ept")
    fields = [time, replace(load_mw, header="load_mw"), replace(load_mw, spare=True)]
    return reshaping.one_area(replace(grid, fields=fields), None, TOTALS, reading)


def _one_series(grid: Grid, headers: tuple[str, ...], name: str, reading: Reading) -> Grid:
    """A total is taken as published, and never added to its own zones."""
    grid = reshaping.one_area(grid, grid.find(*AREAS), TOTALS, reading)
    area = grid.find(*AREAS)
    if area and not reading.options.area and not reshaping.among(area, TOTALS).any():
        reading.warn(None, f"it holds only {listed(reshaping.words(area)[:1])}, not all of PJM")
    series = replace(grid.first(*headers), header=name)
    return reshaping.with_tidy(grid, [grid.first(*TIMES), series])


def _summed(grid: Grid, reading: Reading) -> Grid:
    areas = reshaping.words(grid.first(*AREAS))
    wide = reshaping.spread(grid, grid.first(*TIMES), areas, grid.first(*LOADS))
    time, *parts = wide.fields
    reading.note(f"the sum of {listed(part.header for part in parts)}")
    total_mw = np.sum(reshaping.numbers(wide, parts, reading), axis=0)
    fields = [time, reshaping.computed("load_mw", total_mw, wide.rows)]
    return replace(wide, fields=fields)
