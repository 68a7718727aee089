"""The columns of each table of a study folder, but `resources`, and how each is read."""

from pathlib import Path

import pandas as pd

from app.files.columns import Column
from app.files.faults import Faults
from app.files.hourly import Hourly, read_hourly
from app.files.options import ReadOptions
from app.files.tables import read_table
from app.studies.folder.resources_table import TECHNOLOGIES
from app.studies.settings import TableName
from rules import DeliveryYear, InvalidDeliveryYearError

MONTH = Column("month", "integer", minimum=1, maximum=12)


def _amount(name: str, *, required: bool = True) -> Column:
    return Column(name, "float", required=required, minimum=0)


COLUMNS: dict[TableName, list[Column]] = {
    "outages": [
        Column("resource"),
        Column("start", "instant"),
        Column("end", "instant"),
        _amount("unavailable_mw"),
        Column("technology", "choice", required=False, choices=TECHNOLOGIES),
    ],
    "weather": [
        Column("date", "date"),
        Column("max_thi", "float", required=False, minimum=-100, maximum=150),
        Column("min_thi", "float", required=False, minimum=-100, maximum=150),
        Column("bin", required=False),
    ],
    "reservoirs": [
        Column("resource"),
        MONTH,
        *(
            _amount(name, required=False)
            for name in ("power_mw", "energy_mwh", "exigent_mwh", "minimum_flow_mw")
        ),
    ],
    "monthly_peaks": [
        Column("load_year", required=False),
        Column("scenario"),
        MONTH,
        _amount("peak_mw"),
    ],
    "forecast": [Column("delivery_year"), Column("elcc_class"), _amount("nameplate_mw")],
}


def read_frame(
    name: TableName, path: Path, faults: Faults, options: ReadOptions
) -> pd.DataFrame | None:
    """As `Study` holds it. A table with no rows is as good as none."""
    if name == "load":
        load = Column("load_mw", "float", minimum=0, wild=True)
        return _by_row(read_hourly(path, [load], faults, options, group="scenario"))
    if name == "profiles":
        return _by_row(read_hourly(path, [], faults, options, others=_amount("")))
    table = read_table(path, COLUMNS[name], faults, options)
    if table.frame.empty:
        faults.warn(table.file, None, "it has no rows")
        return None
    frame = table.frame.dropna(axis="columns", how="all")
    if "bin" in frame:
        # A spreadsheet may save the bin 7 as 7.0.
        frame = frame.assign(bin=frame["bin"].str.replace(r"^(\d+)\.0+$", r"\1", regex=True))
    if name == "forecast":
        frame = _with_years_spelt_alike(frame, table.file, faults)
    return frame.sort_values([column.name for column in COLUMNS[name] if column.name in frame])


def _by_row(hourly: Hourly) -> pd.DataFrame:
    return hourly.frame.reset_index().set_axis(pd.Index(hourly.rows))


def _with_years_spelt_alike(frame: pd.DataFrame, file: str, faults: Faults) -> pd.DataFrame:
    years = {}
    for row, text in zip(frame.index, frame["delivery_year"], strict=True):
        try:
            years[row] = str(DeliveryYear.parse(text))
        except InvalidDeliveryYearError as error:
            faults.add(file, row, str(error))
    return frame.loc[list(years)].assign(delivery_year=pd.Series(years, dtype="str"))
