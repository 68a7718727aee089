"""Where a table comes from, and how it is unpacked."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from app.files.faults import Faults
from app.files.reading import Reading, listed

SUFFIXES = (".csv", ".csv.gz", ".parquet", ".xlsx")
MAX_UPLOAD_BYTES = 256 * 2**20
MAX_LOCAL_BYTES = 4 * 2**30

GZIP, ZIP, PARQUET = b"\x1f\x8b", b"PK\x03\x04", b"PAR1"
WORKBOOK_PART = "xl/workbook.xml"
TABLE_ENDINGS = (*SUFFIXES, ".tsv", ".txt")
CHUNK_BYTES = 2**22


@dataclass(frozen=True)
class Upload:
    name: str
    content: bytes
    max_unpacked_bytes: int = MAX_UPLOAD_BYTES


Source = Path | Upload


def find_table(folder: Path, name: str, faults: Faults) -> Path | None:
    """The one file in a folder that holds the table `name`, in any letter case."""
    names = {name + suffix for suffix in SUFFIXES}
    found = sorted(path for path in folder.iterdir() if path.name.lower() in names)
    if len(found) > 1:
        faults.stop(found[0].name, None, f"{found[1].name} holds the same table; keep only one")
    return found[0] if found else None


def unpacked(source: Source, reading: Reading) -> bytes | Path:
    """The content, out of any gzip or zip. Parquet stays on disk, to be read a column at a time."""
    content = source.content if isinstance(source, Upload) else _from_disk(source, reading)
    if isinstance(content, Path):
        return content
    if content.startswith(ZIP):
        content = _from_zip(content, reading)
    if content.startswith(GZIP):
        content = _from_gzip(content, reading)
    reading.check_size(len(content))
    return content


@contextmanager
def opened_zip(content: bytes, reading: Reading) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield archive
    # zipfile raises RuntimeError for a password, and ValueError for offsets that make no sense.
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError):
        reading.stop(None, "the archive or workbook is damaged, cut short or locked")


def zip_member(archive: zipfile.ZipFile, name: str, reading: Reading) -> bytes:
    """Unpack no more than the stated size, which a damaged archive may understate."""
    info = archive.getinfo(name)
    reading.check_size(info.file_size)
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        reading.stop(None, "the archive is packed by an unusual method; unpack it first")
    with archive.open(info) as stream:
        return b"".join(iter(lambda: stream.read(CHUNK_BYTES), b""))


def _from_disk(path: Path, reading: Reading) -> bytes | Path:
    try:
        with path.open("rb") as stream:
            start = stream.read(len(PARQUET))
            if start == PARQUET:
                return path
            reading.check_size(path.stat().st_size)
            return start + stream.read()
    except OSError as error:
        reading.stop(None, f"it cannot be opened: {(error.strerror or str(error)).lower()}")


def _from_gzip(content: bytes, reading: Reading) -> bytes:
    chunks, size = [], 0
    try:
        with gzip.open(io.BytesIO(content)) as stream:
            while chunk := stream.read(CHUNK_BYTES):
                size += len(chunk)
                reading.check_size(size)
                chunks.append(chunk)
    except (OSError, EOFError, zlib.error):
        reading.stop(None, "the gzip archive is damaged or cut short")
    reading.note("packed with gzip")
    return b"".join(chunks)


def _from_zip(content: bytes, reading: Reading) -> bytes:
    with opened_zip(content, reading) as archive:
        if WORKBOOK_PART in archive.namelist():
            return content
        tables = [
            name
            for name in archive.namelist()
            if name.lower().endswith(TABLE_ENDINGS) and not PurePosixPath(name).name.startswith(".")
        ]
        if not tables:
            reading.stop(None, "the archive holds no CSV, xlsx or Parquet file")
        wanted = reading.options.member
        chosen = [name for name in tables if wanted in (None, name, PurePosixPath(name).name)]
        if len(chosen) != 1:
            reading.stop(None, f"the archive holds {listed(tables)}; set the option member to one")
        reading.note(f"{chosen[0]} of a zip archive")
        return zip_member(archive, chosen[0], reading)
