"""From a request to a frozen study in the queue. Bad input is refused here, not in the job."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import date
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

from app.database.session import Session
from app.errors import InvalidInputError
from app.files.faults import Faults
from app.files.options import ReadOptions
from app.files.sources import Upload
from app.posted_files.archives import TITLES
from app.posted_files.scenarios import with_scenarios
from app.readings.service import other_readings
from app.resources.description import Description
from app.settings import Settings
from app.studies.checks import check_study
from app.studies.checks.settings import check_rulebook
from app.studies.folder import read_study
from app.studies.folder.settings_file import read_settings
from app.studies.folder.tables import read_frame
from app.studies.method import chain_of, substitute_rulebook
from app.studies.settings import StudySettings
from app.studies.study import FRAMES, SETTINGS_FILE, Origin, Study
from app.study_runs import frozen, service
from app.study_runs.registry import REGISTRY, Fleet, fleet_of
from app.study_runs.schemas import Source, StudyOut
from app.study_runs.stored_series import STORED_LOAD, STORED_OUTPUT, Profiles, stored_load
from app.study_runs.zips import check_unpacked_size, unzip_folder


class TooManyDrawsError(InvalidInputError):
    pass


@dataclass(frozen=True)
class RegistryStudy:
    """What a study of the registry's resources needs beside them."""

    settings: bytes
    """The text of a `study.yaml`."""
    files: Mapping[str, Upload] = field(default_factory=dict)
    """By the name of the table."""
    resource_ids: Sequence[str] | None = None
    first_day: date | None = None
    last_day: date | None = None
    """These two choose from the stored load."""


def submit_folder(session: Session, archive: Upload, **overrides: int) -> StudyOut:
    """Queue a zipped study folder. `draws` and `seed` take the place of its own."""
    with _scratch() as folder:
        unzip_folder(archive.name, BytesIO(archive.content), folder, archive.max_unpacked_bytes)
        check_unpacked_size(sorted(folder.iterdir()), archive.max_unpacked_bytes)
        study = read_study(folder, **overrides)
    return _submit(session, study, "folder")


def submit_registry(session: Session, request: RegistryStudy, **overrides: int) -> StudyOut:
    """Queue a study of the resources as they stand for its delivery year."""
    readings = other_readings(session)
    with _scratch() as folder, Faults() as faults:
        paths = {name: _saved(upload, folder / name) for name, upload in request.files.items()}
        check_unpacked_size(paths.values(), Settings().max_unpacked_bytes)
        (folder / SETTINGS_FILE).write_bytes(request.settings)
        study = _read(folder / SETTINGS_FILE, paths, overrides, faults)
        study, load_ids = _with_load(session, study, request, faults)
        study = with_scenarios(
            study, {kind: paths[kind] for kind in TITLES if kind in paths}, faults
        )
        fleet = fleet_of(session, chain_of(study.settings, readings), request.resource_ids, faults)
        fleet.fact_ids += load_ids
        study = _with_fleet(session, study, fleet, faults)
        faults.raise_if_any()
        check_study(study, faults, readings)
    study = replace(study, warnings=tuple(faults.warnings))
    return _submit(session, study, "registry", fleet.fact_ids)


def check_draws(draws: int) -> None:
    if draws > (most := Settings().max_draws):
        raise TooManyDrawsError(f"draws is {draws:,}, and the limit is {most:,}")


def _submit(
    session: Session, study: Study, source: Source, fact_ids: Sequence[int] = ()
) -> StudyOut:
    check_draws(study.settings.draws)
    stored = frozen.freeze(session, study, other_readings(session), source, fact_ids)
    return service.start(session, stored)


@contextmanager
def _scratch() -> Iterator[Path]:
    with TemporaryDirectory(prefix="aucap-") as folder:
        yield Path(folder)


def _read(
    settings_file: Path, paths: Mapping[str, Path], overrides: dict[str, int], faults: Faults
) -> Study:
    """The settings and the uploaded tables: a study with no resources yet."""
    defaults = {"sampling": "weather_bins"} if "weather" in paths else {}
    settings, rows = read_settings(settings_file, faults, defaults, overrides)
    files = {"resources": REGISTRY, "load": STORED_LOAD, "profiles": STORED_OUTPUT}
    origin = Origin(files | {name: path.name for name, path in paths.items()}, rows)
    for name in sorted(settings.read.keys() - paths.keys()):
        faults.add(*origin.setting("read"), f"read names {name}, but no such file is given")
    if rulebook := substitute_rulebook(settings):
        cause = f"the year's own rulebook does not serve the method, so {rulebook} is used"
        faults.warn(*origin.setting("delivery_year"), cause)
        settings = settings.model_copy(update={"rulebook": rulebook})
    frames: dict[str, Any] = {"load": pd.DataFrame()} | {
        name: read_frame(name, paths[name], faults, _options(settings, settings.read.get(name)))
        for name in FRAMES
        if name in paths
    }
    study = Study(settings=settings, resources=[], origin=origin, **frames)
    check_rulebook(study, faults)
    faults.raise_if_any()
    return study


def _saved(upload: Upload, folder: Path) -> Path:
    """Under its own name, which is the one that a fault gives."""
    name = upload.name.replace("\\", "/").rpartition("/")[2].lstrip(".")[-60:]
    folder.mkdir()
    path = folder / (name or folder.name)
    path.write_bytes(upload.content)
    return path


def _options(settings: StudySettings, given: ReadOptions | None) -> ReadOptions:
    options = given or ReadOptions()
    return options.model_copy(update={"timezone": options.timezone or settings.timezone})


def _with_load(
    session: Session, study: Study, request: RegistryStudy, faults: Faults
) -> tuple[Study, list[int]]:
    days = request.first_day, request.last_day
    if not request.files.keys() & {"load", "load_scenarios"}:
        load, upload_ids = stored_load(session, *days, study.settings.timezone, faults)
        return replace(study, load=load), upload_ids
    if any(days):
        faults.stop("load", None, "first_day and last_day are for stored load, not for a file")
    return study, []


def _with_fleet(session: Session, study: Study, fleet: Fleet, faults: Faults) -> Study:
    profiles = Profiles(study.profiles, study.load, study.settings.timezone, faults)
    profiles.give_to(session, fleet)
    outages = study.outages
    if outages is not None and fleet.derated:
        shares = outages["resource"].astype(str).map(fleet.derated).fillna(1.0)
        outages = outages.assign(unavailable_mw=outages["unavailable_mw"] * shares)
    resources = [_as_a_folder_reads(resource) for resource in fleet.resources]
    return replace(study, resources=resources, profiles=profiles.table, outages=outages)


def _as_a_folder_reads(resource: Description) -> Description:
    components = sorted(resource.components, key=lambda part: part.model_dump_json())
    return resource.model_copy(update={"components": components})
