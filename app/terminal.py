"""What commands share: their groups, the two output streams and progress.

Every subject's `commands.py` is imported on each start, so it imports anything heavy
inside the command that needs it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
from typer.core import TyperGroup

# Takes the name of the step and the fraction of it that is done.
OnProgress = Callable[[str, float], None]

# How `aucap --help` lays the commands out. Any other comes last, under a general heading.
_PANELS = {
    "Start here": ("demo", "accredit", "serve"),
    "Work on files, with no database": ("study", "rules", "files", "outages", "backcast"),
    "Work on the stored records": (
        "import",
        "postings",
        "studies",
        "cirs",
        "tests",
        "obligations",
        "readings",
        "audit",
    ),
    "Operate the service": ("keys", "worker", "backup", "restore", "openapi"),
}


class _Panelled(TyperGroup):
    def __init__(self, *, commands: dict[str, Any], **options: Any) -> None:
        placed = {}
        for panel, names in _PANELS.items():
            for name in filter(commands.__contains__, names):
                placed[name] = commands[name]
                placed[name].rich_help_panel = panel
        super().__init__(commands=placed | commands, **options)


root = typer.Typer(
    name="aucap",
    cls=_Panelled,
    help="How much capacity may a resource sell in a delivery year, and why?",
    epilog="Records are kept in the PostgreSQL at AUCAP_DATABASE_URL or, without it, in an "
    "embedded one in AUCAP_DATA_DIR. Bad input exits 2.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

# Markup is off so that users' text prints as they wrote it.
out = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
err = Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=True)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        out.print(f"aucap {version('aucap')}")
        raise typer.Exit


@root.callback()
def _options(
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version and exit."
        ),
    ] = False,
) -> None:
    pass


def group(name: str, summary: str) -> typer.Typer:
    commands = typer.Typer(help=summary, no_args_is_help=True)
    root.add_typer(commands, name=name)
    return commands


study = group("study", "Build, check, run and examine a study folder. Nothing is stored.")


@contextmanager
def progress() -> Iterator[OnProgress]:
    """Report on standard error: a bar in a terminal, a line for each step elsewhere."""
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    with Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        task = bar.add_task("Starting")

        def report(step: str, fraction: float) -> None:
            if not err.is_terminal and step != bar.tasks[0].description:
                err.print(f"{step} ...")
            bar.update(task, description=step, completed=100 * min(fraction, 0.999))

        yield report
