"""A study as a folder of tables. `docs/study-format.md` describes it."""

from app.studies.folder.reading import read_study
from app.studies.folder.writing import write_study

__all__ = ["read_study", "write_study"]
