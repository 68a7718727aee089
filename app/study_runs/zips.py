"""Zip archives: written as a stream, and a study folder taken out of one."""

import gzip
import io
import shutil
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO, Any

from app.files.faults import Faults, printable
from app.studies.study import SETTINGS_FILE

MEDIA_TYPE = "application/zip"
MOST_FILES = 200
# zipfile raises RuntimeError for a password, and ValueError for offsets that make no sense.
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)

Member = tuple[str, Iterable[bytes]]


class _Outlet(io.RawIOBase):
    def __init__(self) -> None:
        self._chunks: list[bytes] = []

    def write(self, data: Any) -> int:
        self._chunks.append(bytes(data))
        return len(data)

    def drained(self) -> bytes:
        chunks, self._chunks = self._chunks, []
        return b"".join(chunks)


def zipped(members: Iterable[Member], *, packed: bool = True) -> Iterator[bytes]:
    """Holds one chunk at a time. Leave what is packed already unpacked."""
    outlet = _Outlet()
    method = zipfile.ZIP_DEFLATED if packed else zipfile.ZIP_STORED
    with zipfile.ZipFile(outlet, "w", method, compresslevel=1) as archive:
        for name, chunks in members:
            with archive.open(name, "w", force_zip64=True) as member:
                for chunk in chunks:
                    member.write(chunk)
                    yield outlet.drained()
    yield outlet.drained()


def unzip_folder(name: str, stream: IO[bytes], folder: Path, max_bytes: int | None = None) -> None:
    """Unpack `study.yaml` and the files beside it, however deep in the archive they lie."""
    faults = Faults()
    try:
        with zipfile.ZipFile(stream) as archive:
            members = _beside_the_settings(archive, name, faults)
            if max_bytes and sum(info.file_size for info in members.values()) > max_bytes:
                faults.stop(name, None, f"it unpacks to more than the limit of {max_bytes:,} bytes")
            for file_name, info in members.items():
                with archive.open(info) as source, (folder / file_name).open("wb") as target:
                    shutil.copyfileobj(source, target)
    except DAMAGE:
        faults.stop(name, None, "it is not a zip archive, or is damaged, cut short or locked")


def _beside_the_settings(
    archive: zipfile.ZipFile, name: str, faults: Faults
) -> dict[str, zipfile.ZipInfo]:
    files = [
        (PurePosixPath(info.filename.replace("\\", "/")), info)
        for info in archive.infolist()
        if not info.filename.endswith(("/", "\\"))
    ]
    homes = [path.parent for path, _ in files if path.name == SETTINGS_FILE]
    if len(homes) != 1:
        faults.stop(name, None, f"it must hold one {SETTINGS_FILE}, and holds {len(homes)}")
    members = {}
    for path, info in files:
        if path.parent != homes[0] or path.name.startswith("."):
            continue
        if path.name in members:
            faults.stop(name, None, f"it holds {printable(path.name)} twice")
        if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            faults.stop(name, None, "it is packed by an unusual method; use plain deflate")
        members[path.name] = info
    if len(members) > MOST_FILES:
        faults.stop(name, None, f"its folder holds more than {MOST_FILES} files")
    return members


def check_unpacked_size(paths: Iterable[Path], max_bytes: int) -> None:
    """Hold a study's files, each of which may be packed itself, to one limit together."""
    left = max_bytes
    for path in paths:
        left -= _unpacked_bytes(path, left)
        if left < 0:
            cause = f"with it the study unpacks to more than the limit of {max_bytes:,} bytes"
            Faults().stop(path.name, None, cause)


def _unpacked_bytes(path: Path, enough: int) -> int:
    # A file that is not packed counts as it is, and its reader reports one that is damaged.
    with suppress(*DAMAGE), zipfile.ZipFile(path) as archive:
        return sum(info.file_size for info in archive.infolist())
    with suppress(*DAMAGE), gzip.open(path) as stream:
        return stream.seek(enough + 1)
    return path.stat().st_size
