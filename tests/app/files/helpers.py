import gzip
import io

import pandas as pd
import pytest
from openpyxl import Workbook

from app.files.columns import Column
from app.files.faults import Faults, FaultyFileError
from app.files.hourly import read_hourly
from app.files.options import ReadOptions
from app.files.sources import Upload
from app.files.tables import read_table

LOAD = [Column("load_mw", "float", minimum=0, wild=True)]
EVERY_FLOAT = Column("", "float")


def upload(content):
    if isinstance(content, str):
        content = content.encode()
    return Upload("t.csv", content) if isinstance(content, bytes) else content


def table(content, columns, others="refuse", faults=None, **options):
    with faults or Faults() as faults:
        return read_table(upload(content), columns, faults, ReadOptions(**options), others=others)


def series(content, columns=LOAD, others="refuse", faults=None, allow_gaps=False, **options):
    with faults or Faults() as faults:
        return read_hourly(
            upload(content),
            columns,
            faults,
            ReadOptions(**options),
            others=others,
            group="scenario",
            allow_gaps=allow_gaps,
        )


def refusal(read, *arguments, **options):
    """The faults, as (row, cause)."""
    with pytest.raises(FaultyFileError) as caught:
        read(*arguments, **options)
    return [(fault.row, fault.cause) for fault in caught.value.faults]


def hours(start, count):
    return list(pd.date_range(start, periods=count, freq="h", tz="UTC"))


def load_csv(times, values=None, header="time,load_mw"):
    values = range(100, 100 + len(times)) if values is None else values
    return "\n".join([header, *(f"{t},{v}" for t, v in zip(times, values, strict=True))])


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def packed(text):
    return gzip.compress(text.encode())
