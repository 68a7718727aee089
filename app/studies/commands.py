"""`aucap study run` and `aucap study check`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from app import terminal

Folder = Annotated[Path, typer.Argument(help="A study folder.", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object instead of tables.")]
Draws = Annotated[
    int | None, typer.Option(help="Draws of each load year, in place of the folder's own.")
]
Seed = Annotated[int | None, typer.Option(help="The random seed, in place of the folder's own.")]


@terminal.study.command()
def run(folder: Folder, as_json: AsJson = False, draws: Draws = None, seed: Seed = None) -> None:
    """Run a study folder, and print its risk and ratings. Nothing is stored."""
    from app.studies.folder import read_study
    from app.studies.printing import print_result

    with terminal.progress() as on_progress:
        on_progress("Reading the study", 0)
        study = read_study(folder, draws=draws, seed=seed)

        from app.studies.run import run_study  # loads Numba, which bad input need not wait for

        result = run_study(study, on_progress).to_json()
    if as_json:
        typer.echo(json.dumps(result, allow_nan=False))
    else:
        print_result(result)


@terminal.study.command()
def check(folder: Folder, as_json: AsJson = False) -> None:
    """Report what a study folder holds, and all that is wrong with it, without running it."""
    from app.studies.folder import read_study
    from app.studies.printing import print_summary
    from app.studies.summary import summarise

    summary = summarise(read_study(folder))
    if as_json:
        typer.echo(json.dumps(summary, allow_nan=False))
    else:
        print_summary(summary)
