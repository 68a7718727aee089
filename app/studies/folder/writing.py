"""Writes a study as a folder that reads back with the same digest."""

from pathlib import Path

import yaml

from app.files.drafts import new_folder
from app.posted_files.archives import write_archive
from app.studies.folder.resources_table import resources_csv
from app.studies.study import SETTINGS_FILE, Study


def write_study(study: Study, folder: Path) -> None:
    """The folder, which must be new or empty, appears whole or not at all.

    `resources` is CSV, for people to edit. The other tables are Parquet, exact and quick.
    """
    with new_folder(folder) as draft:
        _write_files(study, draft)


def _write_files(study: Study, folder: Path) -> None:
    settings = study.settings.model_dump(mode="json", exclude={"read"}, exclude_defaults=True)
    always = study.settings.model_dump(mode="json", include={"format", "sampling"})
    text = yaml.safe_dump(
        always | settings | {"read": {"resources": {"decimal": "point"}}},
        sort_keys=False,
        allow_unicode=True,
    )
    (folder / SETTINGS_FILE).write_text(text, encoding="utf-8")
    (folder / "resources.csv").write_bytes(resources_csv(study.resources))
    for name, frame in study.frames.items():
        frame.to_parquet(folder / f"{name}.parquet", index=False, compression="zstd")
    for kind, by_load_year in study.scenarios.items():
        write_archive(kind, by_load_year, folder)
