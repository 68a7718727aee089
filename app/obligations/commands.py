"""`aucap obligations`: what is owed, and what is overdue."""

from typing import Annotated

import typer

from app.terminal import out, root


@root.command()
def obligations(
    provider: Annotated[str | None, typer.Option(help="Only this provider's.")] = None,
    overdue: Annotated[bool, typer.Option("--overdue", help="Only what is overdue.")] = False,
) -> None:
    """List what providers owe, from a year ago to a year ahead."""
    from app.database.connection import open_database
    from app.obligations import service
    from app.obligations.schemas import Selection

    selection = Selection(provider=provider, status="overdue" if overdue else None)
    with open_database() as database, database.session() as session:
        calendar = service.calendar(session, selection)
    for item in map(calendar.shown, calendar.obligations):
        out.print(f"{item.due_on}  {item.status:<7}  {item.resource_id}: {item.title}")
    out.print(f"Obligations: {len(calendar.obligations):,}")
