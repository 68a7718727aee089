"""`aucap files`: see how a file is read, or write it out tidily."""

from pathlib import Path
from typing import Annotated

import typer

from app import terminal
from app.files.flags import with_read_options
from app.files.options import ReadOptions

files = terminal.group("files", "Inspect and tidy downloads and spreadsheets. Needs no database.")

File = Annotated[Path, typer.Argument(help="A CSV, gzip, zip, xlsx or Parquet file.")]


@files.command()
@with_read_options
def inspect(file: File, options: ReadOptions) -> None:
    """Show what a file is recognised as, with its span, gaps, wild values and faults."""
    from app.files import report, service
    from app.files.faults import Faults

    with Faults() as faults:
        survey = service.survey(file, faults, options)
        for line in report.lines(file.name, survey):
            terminal.out.print(line)
        for warning in faults.warnings:
            terminal.err.print(f"warning: {warning}")


@files.command()
@with_read_options
def convert(
    file: File,
    out: Annotated[Path, typer.Argument(help="Ends in .csv, .csv.gz, .xlsx or .parquet.")],
    options: ReadOptions,
) -> None:
    """Write a file tidily: a series in UTC, hour beginning, with any gaps left empty."""
    from app.files import service
    from app.files.drafts import CannotWriteError
    from app.files.faults import Faults
    from app.files.saving import save_table
    from app.files.screening import warn_of

    if out.exists() and file.exists() and out.samefile(file):
        raise CannotWriteError(f"{out} is the file to be read; choose another name")
    with Faults() as faults:
        survey = service.survey(file, faults, options)
    if survey.series:
        warn_of(file.name, survey.series.gaps, survey.series.outliers, faults)
    for warning in faults.warnings:
        terminal.err.print(f"warning: {warning}")
    save_table(survey.frame, out)
    terminal.out.print(f"Wrote {len(survey.frame):,} rows to {out}")
