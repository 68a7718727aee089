"""`aucap study elcc`, `why`, `fragility`, `what-if`, `durations` and `penetration`."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from app import terminal
from app.errors import InvalidInputError
from app.studies.commands import AsJson, Draws, Folder, Scheduler, Seed

if TYPE_CHECKING:
    from app.analyses.schemas import Analysis
    from app.resources.description import Description

Value = TypeVar("Value")
Resources = Annotated[
    list[str] | None,
    typer.Option("--resource", metavar="ID", help="Report this resource's AUCAP too. Repeatable."),
]


@terminal.study.command()
def elcc(
    folder: Folder,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Each resource's own marginal ELCC, beside the value that its class gives it."""
    from app.analyses.own_elcc import check_marginal, own_elccs

    def analyse(study: Any, _: None, runner: Any) -> "Analysis":
        check_marginal(study.settings.method)
        return own_elccs(runner.run("The study", study).to_json())

    _answer(analyse, [folder], None, as_json, draws, seed, scheduler)


@terminal.study.command()
def why(
    before: Annotated[Path, typer.Argument(help="The earlier study's folder.")],
    after: Annotated[Path, typer.Argument(help="The later study's folder.")],
    resources: Resources = None,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Split the change between two studies into load, resource mix, history and settings."""
    from app.analyses.attribution import attribute
    from app.analyses.schemas import Followed

    asked = Followed(resources=resources or [])
    _answer(attribute, [before, after], asked, as_json, draws, seed, scheduler)


@terminal.study.command()
def fragility(
    folder: Folder,
    storm: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=FIRST..LAST", help="Days to leave out. Repeatable."),
    ] = None,
    events: Annotated[int, typer.Option(help="How many of the riskiest events to leave out.")] = 3,
    weather_years: Annotated[bool, typer.Option(help="Leave out each weather year.")] = True,
    resources: Resources = None,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Show where the risk lies, and the ratings with each weather year or storm left out."""
    from app.analyses.fragility import examine
    from app.analyses.schemas import FragilityRequest

    spells = _named(storm, "--storm", "Elliott=2022-12-23..2022-12-26", _days)
    asked = FragilityRequest(
        storms=[{"name": name, **days} for name, days in spells.items()],
        events=events,
        weather_years=weather_years,
        resources=resources or [],
    )
    _answer(examine, [folder], asked, as_json, draws, seed, scheduler)


@terminal.study.command("what-if")
def what_if(
    folder: Folder,
    planned: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Add and rate the resources of this table.")
    ] = None,
    retire: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Take out this resource. Repeatable.")
    ] = None,
    add_mw: Annotated[
        list[str] | None,
        typer.Option(metavar="CLASS=MW", help="Grow a class, or shrink it below 0. Repeatable."),
    ] = None,
    block_days: Annotated[
        int | None, typer.Option(help="Draw this many consecutive history days at a time.")
    ] = None,
    winter_ratings: Annotated[
        bool, typer.Option("--winter-ratings", help="Use each unit's winter_capability_mw.")
    ] = False,
    resources: Resources = None,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a study as it is and as it would be. A what-if is never stored or published."""
    from app.analyses.schemas import WhatIfRequest
    from app.analyses.what_if import suppose

    asked = WhatIfRequest(
        planned=_read_planned(planned) if planned else [],
        retire=retire or [],
        add_mw=_named(add_mw, "--add-mw", "storage_4h=5000", float),
        block_days=block_days,
        winter_ratings=winter_ratings,
        resources=resources or [],
    )
    _answer(suppose, [folder], asked, as_json, draws, seed, scheduler)


@terminal.study.command()
def durations(
    folder: Folder,
    resource_id: Annotated[str, typer.Argument(help="A store or hybrid of the study.")],
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Compare a battery's AUCAP in each duration class, before its owner elects."""
    from app.analyses.durations import compare
    from app.analyses.schemas import DurationsRequest

    asked = DurationsRequest(resource_id=resource_id)
    _answer(compare, [folder], asked, as_json, draws, seed, scheduler)


@terminal.study.command()
def penetration(
    folder: Folder,
    elcc_class: Annotated[str, typer.Argument(help="A class, such as storage_4h.")],
    mw: Annotated[
        list[float] | None,
        typer.Option(help="A size of the class. Repeatable. Without it, 0.5 to 8 times its own."),
    ] = None,
    as_json: AsJson = False,
    draws: Draws = None,
    seed: Seed = None,
    scheduler: Scheduler = None,
) -> None:
    """Draw a class's rating against how much of it the system holds."""
    from app.analyses.penetration import sweep
    from app.analyses.schemas import PenetrationRequest

    asked = PenetrationRequest(elcc_class=elcc_class, totals_mw=mw or [])
    _answer(sweep, [folder], asked, as_json, draws, seed, scheduler)


def _answer(
    analyse: Callable[..., "Analysis"],
    folders: list[Path],
    asked: object,
    as_json: bool,
    draws: int | None,
    seed: int | None,
    scheduler: str | None,
) -> None:
    from app.analyses.printing import print_analysis
    from app.analyses.runner import Runner
    from app.studies.folder import read_study
    from simulation.cluster import executor_at

    with terminal.progress() as on_progress:
        on_progress("Reading the study", 0)
        studies = [read_study(folder, draws=draws, seed=seed) for folder in folders]
        with executor_at(scheduler) as executor:
            analysis = analyse(*studies, asked, Runner(on_progress, executor=executor))
    if as_json:
        typer.echo(analysis.model_dump_json())
    else:
        print_analysis(analysis)


def _named(
    texts: list[str] | None, option: str, example: str, parse: Callable[[str], Value]
) -> dict[str, Value]:
    from app.files.faults import quoted

    values: dict[str, Value] = {}
    for text in texts or ():
        name, _, value = text.rpartition("=")
        if name in values:
            raise InvalidInputError(f"{option} gives {quoted(name)} twice")
        try:
            values[name] = parse(value if name else "")
        except ValueError:
            raise InvalidInputError(f"{option} is {quoted(text)}; write it as {example}") from None
    return values


def _days(text: str) -> dict[str, str]:
    first_day, last_day = text.split("..")
    return {"first_day": first_day, "last_day": last_day}


def _read_planned(path: Path) -> list["Description"]:
    from app.files.faults import Faults
    from app.files.options import ReadOptions
    from app.studies.folder.resources_table import read_resources

    with Faults() as faults:
        resources, _ = read_resources(path, faults, ReadOptions())
    for warning in faults.warnings:
        terminal.err.print(f"Warning: {warning}")
    return resources
