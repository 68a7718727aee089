"""Reads the `resources` table that a command or a recipe names."""

from app.files.faults import Faults
from app.resources.description import Description
from app.studies.folder.resources_table import read_resources
from app.study_builder.recipes import DataFile


def read_descriptions(source: DataFile, faults: Faults) -> list[Description]:
    resources, _ = read_resources(source.file, faults, source)
    faults.raise_if_any()
    return resources
