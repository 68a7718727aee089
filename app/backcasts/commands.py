"""`aucap backcast`."""

from pathlib import Path
from typing import Annotated

import typer

from app import terminal
from app.study_builder.commands import DataFolder, NewFolder


@terminal.root.command()
def backcast(
    recipe: Annotated[Path, typer.Argument(help="A YAML file of plants, weather and output.")],
    folder: NewFolder,
    data: DataFolder = None,
) -> None:
    """Complete the output history of young or planned solar, wind, hydro and landfill plants."""
    import pandas as pd

    import rules
    from app.accreditation.chain import Chain
    from app.backcasts.schemas import BackcastRecipe
    from app.backcasts.service import backcast_all
    from app.files.clocks import EASTERN
    from app.study_builder.output import Output
    from app.study_builder.recipes import read_recipe
    from app.study_builder.resources import read_descriptions

    output = Output(folder)
    wanted = read_recipe(recipe, BackcastRecipe, data)
    chain = Chain(rules.rulebook_for(wanted.delivery_year), wanted.delivery_year)
    resources = read_descriptions(wanted.resources, output.faults)
    profiles, resources = backcast_all(
        wanted.backcasts, resources, chain, wanted.first_day, EASTERN, output
    )
    output.tables["profiles.csv"] = pd.DataFrame(profiles).reset_index()
    output.resources = resources
    output.write()
    output.show()
