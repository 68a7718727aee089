"""The two scenario archives: a table for each load year, an hour a row, a replication a column."""

import re
import zipfile
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet

from app.files.columns import Column
from app.files.faults import Faults, quoted
from app.files.opening import open_grid
from app.files.options import ReadOptions
from app.files.reading import Reading
from app.files.sources import TABLE_ENDINGS, Upload, zip_member
from app.files.tables import table_of
from app.studies.study import ScenarioKind, Scenarios
from app.study_runs.zips import DAMAGE
from simulation.arrays import HOURS

TITLES: dict[ScenarioKind, str] = {
    "load_scenarios": "Load_Scenarios",
    "thermal_scenarios": "Available_Unlimited_Thermal_Scenarios",
}
MOST_MEMBER_BYTES = 2**30

_MEGAWATTS = Column("0", "float", minimum=0, maximum=1e10)
_ROWS_IN_CHUNK = 1000


def find_archives(folder: Path, faults: Faults) -> dict[ScenarioKind, Path]:
    """By PJM's names, in any letter case, with or without the year."""
    found: dict[ScenarioKind, Path] = {}
    for path in sorted(folder.glob("*.[zZ][iI][pP]")):
        kind = next((k for k in TITLES if path.name.lower().startswith(TITLES[k].lower())), None)
        if kind is None:
            titles = " and ".join(f"{title}*.zip" for title in TITLES.values())
            faults.warn(path.name, None, f"it is not read; the archives are {titles}")
        elif found.setdefault(kind, path) != path:
            faults.stop(path.name, None, f"{found[kind].name} holds the same; keep only one")
    return found


def read_archive(path: Path, faults: Faults) -> dict[str, Scenarios]:
    """By the name of each table, without its ending. Only one table is text at a time."""
    reading = Reading(path.name, ReadOptions(), faults, MOST_MEMBER_BYTES)
    tables: dict[str, Scenarios] = {}
    for name, content in _members(path, reading):
        stem = re.sub(r"(\.[A-Za-z]+)(\.gz)?$", "", name)
        if stem in tables:
            reading.stop(None, f"it holds two tables named {quoted(stem)}")
        tables[stem] = _scenarios(Upload(f"{path.name}/{name}", content, MOST_MEMBER_BYTES), faults)
    if not tables:
        reading.stop(None, "the archive holds no CSV file")
    return tables


def _members(path: Path, reading: Reading) -> Iterator[tuple[str, bytes]]:
    with _opened(path, reading) as archive:
        for member in sorted(archive.namelist()):
            name = member.rpartition("/")[2]
            if not name or name.startswith("."):
                continue
            if name.lower().endswith(TABLE_ENDINGS):
                yield name, zip_member(archive, member, reading)
            else:
                reading.warn(None, f"{quoted(name)} is not a table, and is not read")


@contextmanager
def _opened(path: Path, reading: Reading) -> Iterator[zipfile.ZipFile]:
    """From the disk: PJM's archives are too large to hold beside their arrays."""
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except DAMAGE:
        reading.stop(None, "it is not a zip archive, or is damaged, cut short or locked")


def _scenarios(source: Upload, faults: Faults) -> Scenarios:
    before = faults.count
    # The header is told from the rows by its names, and a row's own number may be one of them.
    grid, reading = open_grid(source, [Column("0"), Column("1")], faults, None)
    frame = table_of(grid, [_MEGAWATTS], _MEGAWATTS, reading).frame
    if faults.count > before:
        faults.raise_if_any()
    names = [str(number) for number in range(len(frame.columns))]
    if odd := sorted(set(frame.columns) - set(names)):
        cause = f"the columns must be named 0 to {names[-1]}, and one is {quoted(odd[0])}"
        faults.stop(source.name, None, cause)
    if frame.empty or len(frame) % HOURS:
        faults.stop(source.name, None, f"its {len(frame):,} rows are not whole days of 24 hours")
    mw = np.empty((len(names), len(frame)), np.float32)
    for replication, name in enumerate(names):
        mw[replication] = frame[name]
    return mw.reshape(len(names), -1, HOURS)


def stems(load_years: Collection[str]) -> dict[str, str]:
    """A file name, with no ending, for each load year: `2012-13` for 2012/13."""
    plain = {name: quote(name.replace("/", "-"), safe=" ") for name in load_years}
    if len(set(plain.values())) < len(plain):
        plain = {name: quote(name, safe=" ") for name in load_years}
    return {name: re.sub(r"^\.", "%2E", stem) for name, stem in plain.items()}


def csv_chunks(table: pa.Table) -> Iterator[bytes]:
    yield ",".join(table.column_names).encode() + b"\n"
    for rows in table.to_batches(_ROWS_IN_CHUNK):
        sink = pa.BufferOutputStream()
        pyarrow.csv.write_csv(rows, sink, pyarrow.csv.WriteOptions(include_header=False))
        yield sink.getvalue().to_pybytes()


def by_replication(scenarios: Scenarios) -> pa.Table:
    return pa.table({str(number): mw.ravel() for number, mw in enumerate(scenarios)})


def write_archive(kind: ScenarioKind, by_load_year: Mapping[str, Scenarios], folder: Path) -> None:
    """For a study folder of our own: Parquet is as exact as PJM's CSV, and far quicker."""
    with zipfile.ZipFile(folder / f"{TITLES[kind]}.zip", "w") as archive:
        for name, stem in stems(by_load_year).items():
            with archive.open(f"{stem}.parquet", "w", force_zip64=True) as member:
                table = by_replication(by_load_year[name])
                pyarrow.parquet.write_table(table, member, compression="zstd", use_dictionary=False)
