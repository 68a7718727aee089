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
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Simulate on this Dask scheduler's workers.")
]
Precision = Annotated[
    float | None,
    typer.Option(
        help="Draw until no rating's standard error is above this: 0.005 is half a point. In an "
        "adequacy study it is a share of LOLE, LOLH and EUE. --draws is then the most to try."
    ),
]
Report = Annotated[
    Path | None, typer.Option(metavar="FILE.html", help="Also write a report, with charts.")
]
Previous = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE.json", help="An earlier run's --json, for the report to show what changed."
    ),
]


@terminal.study.command()
def run(
    folder: Folder,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    precision: Precision = None,
    scheduler: Scheduler = None,
    report: Report = None,
    previous: Previous = None,
) -> None:
    """Run a study folder, and print its risk and ratings. Nothing is stored."""
    from app.analyses.schemas import PrecisionRequest
    from app.reports.files import CannotReportError, ReportFile
    from app.studies.folder import read_study
    from app.studies.printing import print_result

    if previous and not report:
        raise CannotReportError("--previous is compared in the report, so it needs --report")
    report_file = ReportFile(report, previous) if report else None
    wanted = None if precision is None else PrecisionRequest(precision=precision, most_draws=draws)
    with terminal.progress() as on_progress:
        on_progress("Reading the study", 0)
        study = read_study(folder, draws=draws, seed=seed)

        # These load Numba, which bad input need not wait for.
        from app.analyses.precision import run_to_precision
        from app.analyses.runner import Runner
        from app.studies.run import run_study
        from simulation.cluster import executor_at

        with executor_at(scheduler) as executor:
            if wanted:
                runner = Runner(on_progress, executor=executor)
                result = run_to_precision(study, wanted, runner).to_json()
            else:
                result = run_study(study, on_progress, executor=executor).to_json()
    if as_json:
        typer.echo(json.dumps(result, allow_nan=False))
    else:
        print_result(result)
        if wanted:
            terminal.out.print(result["precision"]["summary"])
    if report_file:
        report_file.write(result)
        terminal.err.print(f"The report is in {report}")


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
