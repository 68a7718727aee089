"""`aucap import`: load a spreadsheet, or write one to fill in."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.errors import ConflictError, InvalidInputError
from app.files.flags import with_read_options
from app.files.options import ReadOptions
from app.imports.schemas import JudgedImportOptions
from app.terminal import err, group, out

if TYPE_CHECKING:
    from app.imports.batch import Batch

imports = group("import", "Load resources, tests or data submissions from a spreadsheet.")

File = Annotated[Path, typer.Argument(help="A CSV, gzip, zip, xlsx or Parquet file.")]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Show what would happen. Store nothing.")]
RecordRefused = Annotated[
    bool,
    typer.Option("--record-refused", help="Record rows that the rules turn down, as refused."),
]


@imports.command()
@with_read_options
def resources(file: File, options: ReadOptions, dry_run: DryRun = False) -> None:
    """Register or change resources, all or none. A repeat changes nothing."""
    from app.imports import registry

    _load(registry.load, file, options, dry_run=dry_run)


@imports.command()
@with_read_options
def tests(
    file: File, options: ReadOptions, dry_run: DryRun = False, record_refused: RecordRefused = False
) -> None:
    """Judge and record capability tests, all or none."""
    from app.imports import capability_tests

    _load(capability_tests.load, file, options, dry_run=dry_run, record_refused=record_refused)


@imports.command()
@with_read_options
def submissions(
    file: File, options: ReadOptions, dry_run: DryRun = False, record_refused: RecordRefused = False
) -> None:
    """Submit the data in a filled-in template, all or none."""
    from app.imports import data_submissions

    _load(data_submissions.load, file, options, dry_run=dry_run, record_refused=record_refused)


@imports.command()
def template(
    kind: Annotated[str, typer.Argument(help="resources, tests, or an ELCC class.")],
    file: Annotated[Path, typer.Argument(help="A new file that ends in .xlsx.")],
    year: Annotated[
        str | None, typer.Option(help="For a class: the delivery year, such as 2030/31.")
    ] = None,
    rulebook: Annotated[str | None, typer.Option(help="By default, the year's.")] = None,
) -> None:
    """Write a workbook to fill in. Needs no database."""
    from datetime import UTC, datetime

    import rules
    from app.accreditation.chain import Chain
    from app.imports import capability_tests, registry, submission_sheet

    _check_target(file, ".xlsx")
    if blank := {"resources": registry.template, "tests": capability_tests.template}.get(kind):
        if year or rulebook:
            raise InvalidInputError("--year and --rulebook are only for the template of a class")
        content = blank()
    elif year is None:
        raise InvalidInputError("give resources, tests, or an ELCC class with --year")
    else:
        delivery_year = rules.DeliveryYear.parse(year)
        chain = Chain(rules.rulebook_for(delivery_year, rulebook), delivery_year)
        content = submission_sheet.class_template(chain, kind, datetime.now(UTC).date())
    file.write_bytes(content)
    out.print(f"Wrote {file}")


@imports.command()
def export(
    file: Annotated[Path, typer.Argument(help="A new file that ends in .xlsx or .csv.")],
) -> None:
    """Write the registry as a sheet, to edit and import again."""
    from app.database.connection import open_database
    from app.imports import registry

    _check_target(file, ".xlsx", ".csv")
    with open_database() as database, database.session() as session:
        content = registry.export(session, "csv" if file.suffix.lower() == ".csv" else "xlsx")
    file.write_bytes(content)
    out.print(f"Wrote {file}")


def _check_target(file: Path, *suffixes: str) -> None:
    if file.suffix.lower() not in suffixes:
        raise InvalidInputError(f"{file} must end in {' or '.join(suffixes)}")
    if file.exists():
        raise ConflictError(f"{file} exists, and may have been filled in; choose another name")


def _load(load: Callable[["Batch"], None], file: Path, options: ReadOptions, **flags: bool) -> None:
    from app.database.connection import open_database
    from app.files.faults import printable
    from app.imports.batch import run

    chosen = JudgedImportOptions.model_validate(dict(options) | flags)
    with open_database() as database, database.writing() as session:
        report = run(session, load, file, chosen)
    for warning in report.warnings:
        err.print(f"warning: {warning}")
    for entry in report.entries:
        if entry.outcome != "unchanged":
            line = f"row {entry.rows[0]}: {entry.resource_id}: {entry.outcome}"
            out.print(printable("; ".join([line, *entry.details])))
    counts = ", ".join(f"{count:,} {outcome}" for outcome, count in report.counts.items())
    out.print(f"Dry run, nothing stored: {counts}" if report.dry_run else f"Imported: {counts}")
