"""What commands share: their groups, the two output streams and progress.

Every subject's `commands.py` is imported on each start, so it imports anything heavy
inside the command that needs it.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import typer
from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

# Takes the name of the step and the fraction of it that is done.
OnProgress = Callable[[str, float], None]

root = typer.Typer(
    name="aucap",
    help="How much capacity may a resource sell in a delivery year, and why?",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)

# Markup is off so that users' text prints as they wrote it.
out = Console(markup=False, emoji=False, highlight=False, soft_wrap=True)
err = Console(markup=False, emoji=False, highlight=False, soft_wrap=True, stderr=True)


def group(name: str, summary: str) -> typer.Typer:
    commands = typer.Typer(help=summary, no_args_is_help=True)
    root.add_typer(commands, name=name)
    return commands


study = group("study", "Build, check, run and examine loss-of-load studies. Needs no database.")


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
