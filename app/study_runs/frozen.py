"""A study's inputs, kept as the very folder that `aucap study run` reads."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile

import sqlalchemy as sa

import rules
from app.database.session import Session
from app.decisions.hashing import content_hash
from app.errors import ConflictError
from app.files.drafts import new_folder
from app.files.faults import Fault
from app.studies.folder import read_study, write_study
from app.studies.method import chain_of
from app.studies.study import Study
from app.study_runs.models import FolderPart, StoredStudy
from app.study_runs.schemas import Source
from app.study_runs.zips import unzip_folder, zipped

MANIFEST = "frozen.json"

_LIBRARIES = ("aucap", "llvmlite", "numba", "numpy", "pandas", "tzdata")
_PART_BYTES = 8 * 2**20


class InputsAlteredError(ConflictError):
    pass


def versions(study: Study) -> dict[str, str]:
    """All that a result rests on, beside the inputs and the readings."""
    return {name: version(name) for name in _LIBRARIES} | {
        "rule_engine": str(rules.ENGINE_VERSION),
        "rulebook": chain_of(study.settings).rulebook.digest,
    }


def input_hash(study: Study, readings: Sequence[str]) -> str:
    return content_hash([study.digest, versions(study), sorted(readings)])


def find(session: Session, study: Study, readings: Sequence[str]) -> StoredStudy | None:
    """The same inputs under the same rules and libraries could only give the same result."""
    query = sa.select(StoredStudy).where(StoredStudy.input_hash == input_hash(study, readings))
    return session.scalars(query).first()


def freeze(
    session: Session,
    study: Study,
    readings: Sequence[str],
    source: Source,
    fact_ids: Sequence[int] = (),
) -> StoredStudy:
    """Store a study, unless it is stored already."""
    if stored := find(session, study, readings):
        return stored
    manifest = {
        "input_hash": input_hash(study, readings),
        "digest": study.digest,
        "versions": versions(study),
        "other_readings": sorted(readings),
    }
    stored = StoredStudy(
        **manifest,
        name=study.settings.name,
        method=study.settings.method,
        delivery_year=study.settings.delivery_year,
        rulebook=chain_of(study.settings).rulebook.id,
        source=source,
        fact_ids=sorted(set(fact_ids)),
        warnings=[asdict(warning) for warning in study.warnings],
    )
    session.add(stored)
    session.flush()
    with TemporaryDirectory(prefix="aucap-") as scratch:
        folder = Path(scratch) / "study"
        write_study(study, folder)
        (folder / MANIFEST).write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
        _store(session, stored, folder)
    return stored


def _store(session: Session, stored: StoredStudy, folder: Path) -> None:
    members = ((path.name, _chunks(path)) for path in sorted(folder.iterdir()))
    for content in zipped(members, packed=False):
        session.add(FolderPart(study_id=stored.id, content=content))
        session.flush()


def _chunks(path: Path) -> Iterator[bytes]:
    with path.open("rb") as file:
        yield from iter(partial(file.read, _PART_BYTES), b"")


def folder_zip(session: Session, stored: StoredStudy) -> Iterator[bytes]:
    """A stream that may outlive the session. It holds no connection between its parts."""
    query = sa.select(FolderPart.id).filter_by(study_id=stored.id).order_by(FolderPart.id)
    engine = session.get_bind().engine

    def content(part_id: int) -> bytes:
        with engine.connect() as connection:
            return connection.scalars(sa.select(FolderPart.content).filter_by(id=part_id)).one()

    return map(content, session.scalars(query).all())


def _unpack(session: Session, stored: StoredStudy, folder: Path) -> None:
    with TemporaryFile() as archive:
        archive.writelines(folder_zip(session, stored))
        unzip_folder(f"study {stored.id}", archive, folder)


def export(session: Session, stored: StoredStudy, folder: Path) -> None:
    with new_folder(folder) as draft:
        _unpack(session, stored, draft)


def thaw(session: Session, stored: StoredStudy) -> Study:
    """The study as it was frozen. Run it under `stored.other_readings`."""
    with TemporaryDirectory(prefix="aucap-") as scratch:
        _unpack(session, stored, Path(scratch))
        study = read_study(Path(scratch))
    if study.digest != stored.digest:
        raise InputsAlteredError(f"the inputs of study {stored.id} no longer match their digest")
    return replace(study, warnings=tuple(Fault(**warning) for warning in stored.warnings))
