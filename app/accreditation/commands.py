from pathlib import Path
from typing import Annotated

import typer

from app.terminal import progress, root


@root.command()
def accredit(folder: Annotated[Path, typer.Argument(help="A study folder.")]) -> None:
    """Register a study's resources, run it, post preliminary ratings and accredit them all.

    Repeating it changes nothing.
    """
    from app.accreditation.from_folder import accredit_study
    from app.accreditation.printing import print_outcome
    from app.database.connection import open_database
    from app.studies.folder import read_study

    with progress() as on_progress:
        on_progress("Reading the study", 0)
        study = read_study(folder)
        on_progress("Opening the database", 0)
        with open_database() as database:
            outcome = accredit_study(database, study, on_progress)
    print_outcome(outcome)
