"""One column of a file as an hourly series, mended only as the recipe asks."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Annotated, Self

import numpy as np
import pandas as pd
from pydantic import Field, model_validator

from app.fields import Name
from app.files.columns import Column
from app.files.faults import Faults
from app.files.hourly import Hourly, read_hourly
from app.files.screening import warn_of
from app.files.tables import read_table
from app.study_builder.recipes import DataFile

# Output this far above capacity is in another unit, or from another plant.
IMPOSSIBLE_OUTPUT = 1.5
Positive = Annotated[float, Field(gt=0, allow_inf_nan=False)]


class ColumnFile(DataFile):
    column: Name


class SeriesFile(ColumnFile):
    suspect_column: Name | None = None
    """Hours in which this column is true, or 1, are treated as gaps."""
    fill_days: Annotated[int, Field(ge=0, le=31)] = 0
    """Fill gaps of up to this many days from the same hour of the days on either side."""


class OutputFile(SeriesFile):
    """Output in MW, and the capacity that it came from."""

    capacity_mw: Positive | None = None
    capacity_by_month: ColumnFile | None = None
    daily_median: bool = False
    """Keep only each day's median, to take peaking and pumped storage out of a hydro total."""

    @model_validator(mode="after")
    def _one_capacity(self) -> Self:
        if self.capacity_mw and self.capacity_by_month:
            raise ValueError("give capacity_mw or capacity_by_month, not both")
        return self


@dataclass(frozen=True)
class Series:
    values: pd.Series
    """By the hour's beginning in UTC. NaN where it is not known."""
    filled: pd.Series
    """True for each hour whose value is not the file's own."""

    def over(self, hours: pd.DatetimeIndex) -> "Series":
        return Series(self.values.reindex(hours), self.filled.reindex(hours, fill_value=False))


def hours_of(first_day: date, last_day: date, timezone: str) -> pd.DatetimeIndex:
    local = pd.date_range(first_day, last_day + timedelta(days=1), freq="h", tz=timezone)
    return local[:-1].tz_convert("UTC").as_unit("s").rename("time")


def local_days(hours: pd.DatetimeIndex, timezone: str) -> pd.DatetimeIndex:
    return hours.tz_convert(timezone).tz_localize(None).normalize()


def read_with_gaps(source: DataFile, columns: list[Column], faults: Faults) -> Hourly:
    """The caller accounts for gaps and outliers, as it may yet mend what the reader leaves."""
    own, premature = Faults(), Faults()
    hourly = read_hourly(source.file, columns, own, source, others="ignore", allow_gaps=True)
    warn_of(hourly.file, hourly.gaps, hourly.outliers, premature)
    faults.warnings += [warning for warning in own.warnings if warning not in premature.warnings]
    return hourly


def gap_hours(hourly: Hourly, column: str) -> pd.Series:
    """True for each hour that the file had no value for, whether or not it is now filled."""
    lacking = np.zeros(len(hourly.frame), dtype=bool)
    for gap in hourly.gaps:
        if gap.column in (None, column):
            first = hourly.frame.index.searchsorted(gap.start)
            lacking[first : first + gap.hours] = True
    return pd.Series(lacking, hourly.frame.index)


def read_series(source: SeriesFile, faults: Faults, *, is_load: bool = False) -> Series:
    columns = [Column(source.column, "float", wild=is_load, minimum=0 if is_load else None)]
    if source.suspect_column:
        columns.append(Column(source.suspect_column, "boolean"))
    hourly = read_with_gaps(source, columns, faults)
    values = hourly.frame[source.column]
    doubted = pd.Series(False, values.index)
    if source.suspect_column:
        doubted = hourly.frame[source.suspect_column].fillna(False).astype(bool)
        values = values.mask(doubted)
    still_odd = [found for found in hourly.outliers if found.dropped or not doubted[found.time]]
    warn_of(hourly.file, [], still_odd, faults)
    # A straight line across a whole day would lose its peak, or light up its night.
    same_hours = values.groupby(pd.DatetimeIndex(values.index).hour)
    values = same_hours.transform(interpolated, source.fill_days)
    return Series(values, values.notna() & (doubted | gap_hours(hourly, source.column)))


def read_output(
    source: OutputFile, capacity_mw: float | None, timezone: str, faults: Faults
) -> Series:
    """As a fraction of capacity: the file's own, or else `capacity_mw`."""
    series, name = read_series(source, faults), source.file.name
    output_mw = series.values
    days = local_days(pd.DatetimeIndex(output_mw.index), timezone)
    if source.daily_median:
        output_mw = output_mw.groupby(days).transform("median").where(output_mw.notna())
    if source.capacity_by_month:
        fraction = output_mw / _capacity_mw(source.capacity_by_month, days, faults)
    elif capacity_mw := source.capacity_mw or capacity_mw:
        fraction = output_mw / capacity_mw
    else:
        faults.stop(name, None, f"the recipe must give the capacity_mw behind {source.column}")
    if (worst := fraction.abs().max()) > IMPOSSIBLE_OUTPUT:
        when = f"{fraction.abs().idxmax():%Y-%m-%dT%H:%MZ}"
        cause = f"{source.column} is {worst:,.1f} times the capacity at {when}; is it in MW?"
        faults.stop(name, None, cause)
    if outside := int(((fraction < 0) | (fraction > 1)).sum()):
        cause = f"{source.column} is held between 0 and the capacity in {outside:,} hours"
        faults.warn(name, None, cause)
    return Series(fraction.clip(0, 1), series.filled)


def require_whole(values: pd.Series, file: str, what: str, remedy: str, faults: Faults) -> None:
    if len(missing := values.index[values.isna()]):
        unit, spelling = ("hours", "%Y-%m-%dT%H:%MZ") if missing[0].tzinfo else ("days", "%Y-%m-%d")
        span = f"first {missing[0]:{spelling}}, last {missing[-1]:{spelling}}"
        faults.stop(file, None, f"{what} is unknown in {len(missing):,} {unit} ({span}); {remedy}")


def interpolated(values: pd.Series, longest: int) -> pd.Series:
    """Fill the gaps of up to `longest` values, and leave the whole of any longer one."""
    gap_length = values.isna().groupby(values.notna().cumsum()).transform("sum")
    return values.fillna(values.interpolate(limit_area="inside").where(gap_length <= longest))


def _capacity_mw(source: ColumnFile, days: pd.DatetimeIndex, faults: Faults) -> np.ndarray:
    """Each row holds until the next."""
    columns = [Column("month"), Column(source.column, "float", minimum=1e-6)]
    table = read_table(source.file, columns, faults, source, others="ignore")
    months = pd.to_datetime(table.frame["month"].str[:7], format="%Y-%m", errors="coerce")
    wrong = (months.isna() | months.duplicated()).to_numpy()
    cause = "month must be given once, and written as 2024-06"
    faults.add_where(table.file, months.index.to_numpy(), wrong, lambda _: cause)
    faults.raise_if_any()
    if not days[0] >= months.min():
        cause = f"{source.column} is not given for {days[0]:%Y-%m}, so output then is not used"
        faults.warn(table.file, None, cause)
    if days[-1].replace(day=1) > months.max():
        cause = f"{source.column} of {months.max():%Y-%m} is taken to hold for the later months"
        faults.warn(table.file, None, cause)
    by_month = table.frame[source.column].set_axis(months).sort_index()
    return by_month.reindex(days, method="ffill").to_numpy()
