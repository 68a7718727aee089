"""Saves a table as a file, in the format that its name gives."""

import gzip
from pathlib import Path

import pandas as pd
import pyarrow as pa

from app.files import writers
from app.files.drafts import CannotWriteError, write_whole
from app.files.sources import SUFFIXES


def save_table(frame: pd.DataFrame, path: Path) -> None:
    write_whole(path, _encoded(frame, path.name.lower()))


def _encoded(frame: pd.DataFrame, name: str) -> bytes:
    if not name.endswith(SUFFIXES):
        raise CannotWriteError(f"the name of the output must end in {', '.join(SUFFIXES)}")
    if name.endswith(".parquet"):
        try:
            return frame.to_parquet(index=False)
        except pa.ArrowInvalid:
            raise CannotWriteError("a number has too many digits for Parquet; use CSV") from None
    headers = [str(header) for header in frame]
    records = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    if name.endswith(".xlsx"):
        return writers.xlsx_bytes(headers, records)
    content = writers.csv_bytes(headers, records)
    return gzip.compress(content, mtime=0) if name.endswith(".gz") else content
