"""The downloads that are recognised by their headers and put into our names and units."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from app.files.columns import key
from app.files.grids import Grid
from app.files.layouts import eia, noaa, nsrdb, pjm
from app.files.reading import Reading


@dataclass(frozen=True)
class Layout:
    name: str
    headers: list[tuple[str, ...]]
    """A file has this layout if it has a header from each of these."""
    tidy: Callable[[Grid, Reading], Grid]


LAYOUTS = [
    Layout("PJM Data Miner generation by fuel", [pjm.TIMES, ("fuel_type",), ("mw",)], pjm.fuel),
    Layout("PJM Data Miner load", [pjm.TIMES, pjm.AREAS, pjm.LOADS], pjm.load),
    Layout("PJM Data Miner wind", [pjm.TIMES, ("wind_generation_mw",)], pjm.wind),
    Layout("PJM Data Miner solar", [pjm.TIMES, ("solar_generation_mw",)], pjm.solar),
    Layout("PJM zone load from Kaggle", [("Datetime",), pjm.KAGGLE_LOADS], pjm.kaggle),
    Layout("EIA-930", [eia.TIMES, eia.AREAS], eia.hourly),
    Layout("EIA-930 from the API", [("period",), ("respondent",), eia.SERIES, ("value",)], eia.api),
    Layout("EIA-860", [("Utility ID",), ("Plant Code",), ("Plant Name",)], eia.inventory),
    Layout("NOAA daily summaries", [("STATION",), ("DATE",), ("TMAX", "TMIN")], noaa.daily),
    Layout("NOAA Local Climatological Data", [("DATE",), noaa.DRY_BULBS], noaa.local_hourly),
    Layout("NOAA Integrated Surface Database", [("DATE",), ("TMP",), ("DEW",)], noaa.global_hourly),
    Layout("NSRDB", [*((part,) for part in nsrdb.TIME_PARTS), ("GHI", "DNI")], nsrdb.hourly),
]
KEYS = {key(header) for layout in LAYOUTS for headers in layout.headers for header in headers}


def recognised(grid: Grid, reading: Reading) -> Grid:
    for layout in LAYOUTS:
        if all(grid.find(*headers) for headers in layout.headers):
            if not len(grid.rows):
                reading.stop(grid.header_row, "there are no rows below the header")
            return layout.tidy(replace(grid, layout=layout.name, usual_date_order="mdy"), reading)
    return grid
