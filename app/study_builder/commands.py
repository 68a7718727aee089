"""`aucap study build`."""

from pathlib import Path
from typing import Annotated

import typer

from app import terminal

NewFolder = Annotated[Path, typer.Argument(help="A new folder for the output.", show_default=False)]
DataFolder = Annotated[
    Path | None,
    typer.Option(help="Where to look for files that are not beside the recipe.", file_okay=False),
]


@terminal.study.command()
def build(
    recipe: Annotated[Path, typer.Argument(help="A YAML file that names the data files.")],
    folder: NewFolder,
    data: DataFolder = None,
) -> None:
    """Build a study folder from downloads of load, weather, output and generators."""
    from app.study_builder.output import Output
    from app.study_builder.recipes import read_recipe
    from app.study_builder.schemas import Recipe
    from app.study_builder.service import build_study

    output = Output(folder)
    with terminal.progress() as on_progress:
        build_study(read_recipe(recipe, Recipe, data), output, on_progress)
    output.show()
