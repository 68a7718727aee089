from typing import Literal

from app.fields import Schema
from app.files.options import ReadOptions

Outcome = Literal[
    "new", "changed", "unchanged", "passed", "failed", "pending", "refused", "not_needed"
]


class ImportOptions(ReadOptions):
    dry_run: bool = False
    """Answer as the import would, and store nothing."""


class JudgedImportOptions(ImportOptions):
    record_refused: bool = False
    """Record a row that the rules turn down, as refused. Otherwise it stops the import."""


class ImportedEntry(Schema):
    """A resource's description, a test or a submission."""

    rows: list[int]
    resource_id: str
    outcome: Outcome
    details: list[str]
    """The facts that change, or what the rules found."""


class ImportReport(Schema):
    file: str
    dry_run: bool
    counts: dict[Outcome, int]
    entries: list[ImportedEntry]
    warnings: list[str]
