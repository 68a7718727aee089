"""What every import shares: all or nothing, a dry run, and faults that name their row."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from app.database.session import Session
from app.errors import AucapError
from app.files.faults import Faults
from app.files.sources import Source
from app.imports.schemas import (
    ImportedEntry,
    ImportOptions,
    ImportReport,
    JudgedImportOptions,
    Outcome,
)
from rules import RuleError


@dataclass
class Batch:
    session: Session
    source: Source
    options: ImportOptions
    faults: Faults = field(default_factory=Faults)
    entries: list[ImportedEntry] = field(default_factory=list)

    @property
    def file(self) -> str:
        return self.source.name

    def fault(self, row: int | None, cause: str) -> None:
        self.faults.add(self.file, row, cause)

    @contextmanager
    def blaming(self, row: int) -> Iterator[None]:
        """A refusal by a service or a rule becomes a fault of this row, and the rest go on."""
        try:
            yield
        except (AucapError, RuleError) as error:
            self.fault(row, str(error))

    def enter(
        self, rows: Sequence[int], resource_id: str, outcome: Outcome, details: Sequence[str] = ()
    ) -> None:
        may_record = isinstance(self.options, JudgedImportOptions) and self.options.record_refused
        if outcome == "refused" and not may_record:
            reasons = "; ".join(details)
            self.fault(rows[0], f"the rules turn it down: {reasons} (see option record_refused)")
        self.entries.append(
            ImportedEntry(
                rows=list(rows), resource_id=resource_id, outcome=outcome, details=list(details)
            )
        )


def run(
    session: Session,
    load: Callable[[Batch], None],
    source: Source,
    options: ImportOptions,
) -> ImportReport:
    """A dry run does all the work and then undoes it, so it cannot differ from the real one."""
    batch = Batch(session, source, options)
    with session.begin_nested() as savepoint:
        with batch.faults:
            load(batch)
        if not batch.entries:
            batch.faults.stop(batch.file, None, "there are no rows under the header")
        session.settle()
        if options.dry_run:
            savepoint.rollback()
    entries = sorted(batch.entries, key=lambda entry: entry.rows)
    return ImportReport(
        file=batch.file,
        dry_run=options.dry_run,
        counts=Counter(entry.outcome for entry in entries),
        entries=entries,
        warnings=list(dict.fromkeys(map(str, batch.faults.warnings))),
    )
