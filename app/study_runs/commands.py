from pathlib import Path
from typing import Annotated

import typer

from app.terminal import group, out

studies = group("studies", "List and export stored studies. To run a folder, see `study`.")


@studies.command("list")
def list_studies() -> None:
    """List the stored studies, newest first."""
    import sqlalchemy as sa

    from app.database.connection import open_database
    from app.studies.printing import print_table
    from app.study_runs import service
    from app.study_runs.models import StoredStudy

    with open_database() as database, database.session() as session:
        stored = session.scalars(sa.select(StoredStudy).order_by(StoredStudy.id.desc())).all()
        shown = service.shown(session, stored)
    print_table(
        ["Id", "Name", "Method", "Year", "Status", "Inputs"],
        (
            [str(s.id), s.name, s.method, str(s.delivery_year), s.status, s.input_hash[:12]]
            for s in shown
        ),
    )


@studies.command()
def export(
    study_id: Annotated[int, typer.Argument(min=0, max=2**53, help="A stored study's id.")],
    folder: Annotated[Path, typer.Argument(help="Where it goes. It must be new or empty.")],
) -> None:
    """Write a study's frozen inputs as a folder, which `aucap study run` takes."""
    from app.database.connection import open_database
    from app.study_runs import frozen, service

    with open_database() as database, database.session() as session:
        stored = service.get(session, study_id)
        frozen.export(session, stored, folder)
    out.print(f"Wrote study {study_id} to {folder}")
