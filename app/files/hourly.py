"""Reads an hourly series."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from app.files.columns import Column, Others
from app.files.faults import Faults
from app.files.options import ReadOptions
from app.files.sources import Source
from app.files.tables import read_table


@dataclass(frozen=True)
class Hourly:
    file: str
    frame: pd.DataFrame
    """Every hour from the first to the last, indexed by its beginning in UTC (`time`).

    With a group column, that holds for each group, and the groups follow in order of name.
    """
    rows: NDArray[np.int64]
    """The row of the file behind each row of the frame; 0 for an hour that the file lacks."""


def read_hourly(
    source: Source,
    columns: Sequence[Column],
    faults: Faults,
    options: ReadOptions | None = None,
    *,
    others: Others = "refuse",
    group: str | None = None,
    allow_gaps: bool = False,
) -> Hourly:
    """Read `columns` beside a time column. `group` names a text column that may split the series.

    A blank or missing hour is a fault, unless `allow_gaps`: then it is NaN, with a warning.
    A series with any fault is of no use, so this raises before it returns one.
    """
    keys = [Column("time", "instant"), *([Column(group, required=False)] if group else [])]
    table = read_table(source, [*keys, *columns], faults, options, others=others)
    faults.raise_if_any()
    order = [group, "time"] if group and group in table.frame else ["time"]
    frame = table.frame.sort_values(order)
    times = frame.groupby(order[0])["time"] if len(order) > 1 else frame["time"]
    step = times.diff().dropna()
    for row in step.index[step != pd.Timedelta(hours=1)]:
        report = faults.warn if allow_gaps else faults.add
        report(table.file, row, "an hour is missing or repeated before this row")
    faults.raise_if_any()
    return Hourly(table.file, frame.set_index("time"), frame.index.to_numpy())
