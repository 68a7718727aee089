from pathlib import Path
from typing import Annotated

import typer

from app import terminal
from app.posted_files.schemas import MOST_REPLICATIONS, REPLICATIONS
from app.studies.commands import Draws, Folder, Seed


@terminal.study.command()
def posted_files(
    folder: Folder,
    out: Annotated[Path, typer.Argument(help="The folder to write to.", show_default=False)],
    year: Annotated[
        str | None, typer.Option(help="A later delivery year of the study's forecast.")
    ] = None,
    replications: Annotated[
        int,
        typer.Option(min=1, max=MOST_REPLICATIONS, help="The most columns in a scenario archive."),
    ] = REPLICATIONS,
    draws: Draws = None,
    seed: Seed = None,
) -> None:
    """Write a study's simulated years as the files that PJM posts with its ELCC report."""
    from app.posted_files import service
    from app.studies.folder import read_study
    from rules import DeliveryYear

    with terminal.progress() as on_progress:
        on_progress("Reading the study", 0)
        study = read_study(folder, draws=draws, seed=seed)
        study = service.in_year(study, DeliveryYear.parse(year) if year else None)
        case = service.Case.of(study, on_progress=on_progress)
        paths = service.write_files(case, out, replications)
    for path in paths:
        terminal.out.print(f"Wrote {path}")
    if classes := case.classes_without_a_column:
        names = ", ".join(classes)
        terminal.err.print(f"warning: PJM has no column for {names}, which the margins include")
    if study.settings.draws > replications:
        terminal.err.print(f"warning: the scenario archives hold the first {replications:,} draws")
