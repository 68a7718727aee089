"""Reads a study folder, and reports all that is wrong with it at once."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, TypeVar, get_args

import pandas as pd

from app.files.columns import key
from app.files.faults import Fault, Faults, FaultyFileError
from app.files.options import ReadOptions
from app.files.sources import SUFFIXES, find_table
from app.posted_files.archives import find_archives
from app.posted_files.scenarios import with_scenarios
from app.resources.description import Description
from app.studies.checks import check_study
from app.studies.checks.resources import PROFILE_COLUMNS, STORAGE, warn_of
from app.studies.folder.resources_table import read_resources
from app.studies.folder.settings_file import read_settings
from app.studies.folder.tables import read_frame
from app.studies.method import substitute_rulebook
from app.studies.settings import StudySettings, TableName
from app.studies.study import FRAMES, SETTINGS_FILE, Origin, Study

Read = TypeVar("Read")
RATED_ON_FACILITY_OUTPUT = (
    *STORAGE,
    "solar",
    "onshore_wind",
    "offshore_wind",
    "run_of_river_hydro",
    "reservoir_hydro",
)


def read_study(path: Path, *, draws: int | None = None, seed: int | None = None) -> Study:
    """Raises `FaultyFileError`. `draws` and `seed` take the place of the folder's own."""
    with Faults() as faults:
        paths = _find_tables(path, faults)
        archives = find_archives(path, faults)
        defaults = {"sampling": "weather_bins"} if "weather" in paths else {}
        overrides = {name: n for name, n in {"draws": draws, "seed": seed}.items() if n is not None}
        settings, setting_rows = read_settings(path / SETTINGS_FILE, faults, defaults, overrides)
        tables = _Tables(paths, settings, faults)
        resources, component_rows = tables.read("resources", read_resources) or ([], {})
        frames: dict[str, Any] = {
            name: tables.read(name, partial(read_frame, name))
            for name in FRAMES
            if name in paths or "load_scenarios" not in archives
        }
        if frames.get("load") is None:
            frames["load"] = pd.DataFrame()
        if not component_rows:
            frames["outages"] = None
        origin = Origin({name: p.name for name, p in paths.items()}, setting_rows, component_rows)
        study = Study(settings=settings, resources=resources, origin=origin, **frames)
        if "load" not in tables.unsound:
            study = with_scenarios(study, archives, faults)
        for name in sorted(settings.read.keys() - paths.keys()):
            faults.add(*origin.setting("read"), f"read names {name}, but there is no such table")
        study = with_facility_output(_with_rulebook(_with_profiles_matched(study), faults), faults)
        check_study(study, faults, unsound=tables.unsound)
    return replace(study, warnings=tuple(faults.warnings))


def _find_tables(folder: Path, faults: Faults) -> dict[TableName, Path]:
    try:
        files = sorted(folder.iterdir())
    except OSError as error:
        faults.stop(str(folder), None, f"this is not a study folder: {error.strerror}")
    found = {name: find_table(folder, name, faults) for name in get_args(TableName)}
    for file in files:
        is_table = file.name.lower().endswith(SUFFIXES) and not file.name.startswith((".", "~$"))
        if is_table and file not in found.values():
            faults.warn(file.name, None, f"it is not read; the tables are {', '.join(found)}")
    return {name: path for name, path in found.items() if path}


class _Tables:
    """Reads each table apart, so that one that cannot be read does not hide the others' faults."""

    def __init__(self, paths: dict[TableName, Path], settings: StudySettings, faults: Faults):
        self._paths, self._settings, self._faults = paths, settings, faults
        self.unsound: set[str] = set()

    def read(
        self, name: TableName, reader: Callable[[Path, Faults, ReadOptions], Read]
    ) -> Read | None:
        own, table = Faults(), None
        options = self._settings.read.get(name, ReadOptions())
        options = options.model_copy(
            update={"timezone": options.timezone or self._settings.timezone}
        )
        try:
            if name in self._paths:
                table = reader(self._paths[name], own, options)
            elif name in ("resources", "load"):
                names = ", ".join(name + suffix for suffix in SUFFIXES)
                own.add(name, None, f"the table is missing; the folder needs one of {names}")
        except FaultyFileError:
            pass  # its faults are in `own`
        if own.count:
            self.unsound.add(name)
        self._faults.listed += [_with_advice(fault, name) for fault in own.listed]
        self._faults.count += own.count
        self._faults.warnings += own.warnings
        return table


def _with_advice(fault: Fault, table: TableName) -> Fault:
    """The reader names an option, but cannot know where a study's options are set."""
    if "the option " not in fault.cause:
        return fault
    place = f"read: {{{table}: {{OPTION: VALUE}}}}"
    return replace(fault, cause=f"{fault.cause} (in {SETTINGS_FILE}, as {place})")


def _with_profiles_matched(study: Study) -> Study:
    """A header of `profiles` takes the resources' spelling of it, where there is only one."""
    if study.profiles is None:
        return study
    parts = [part for resource in study.resources for part in resource.components]
    wanted = {
        name for part in parts for column in PROFILE_COLUMNS if (name := getattr(part, column))
    }
    headers = set(study.profiles.columns) - {"time"}
    spare: dict[str, list[str]] = {}
    for header in headers - wanted:
        spare.setdefault(key(header), []).append(header)
    spellings = {
        spare[key(name)][0]: name
        for name in sorted(wanted - headers - {"time"})
        if len(spare.get(key(name), [])) == 1
    }
    return replace(study, profiles=study.profiles.rename(columns=spellings))


def _with_rulebook(study: Study, faults: Faults) -> Study:
    settings = study.settings
    rulebook = substitute_rulebook(settings)
    if rulebook is None:
        return study
    cause = f"no rulebook in force in {settings.delivery_year} serves the {settings.method} method"
    faults.warn(*study.origin.setting("delivery_year"), f"{cause}, so {rulebook} is used")
    return replace(study, settings=settings.model_copy(update={"rulebook": rulebook}))


def with_facility_output(study: Study, faults: Faults) -> Study:
    """A plant of one component can put out no more than its capability."""

    def lacks_it(resource: Description) -> bool:
        part, *others = resource.components
        needs_it = part.technology in RATED_ON_FACILITY_OUTPUT or part.runs_24h is False
        return needs_it and resource.mfo_mw is None and not others

    ids = [resource.id for resource in study.resources if lacks_it(resource)]
    if not ids or study.settings.method == "adequacy":
        return study
    warn_of(study, ids, "mfo_mw is blank, so it is taken to be capability_mw", faults)
    resources = [
        resource.model_copy(update={"mfo_mw": resource.components[0].capability_mw})
        if lacks_it(resource)
        else resource
        for resource in study.resources
    ]
    return replace(study, resources=resources)
