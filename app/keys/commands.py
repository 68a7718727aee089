from typing import Annotated

import typer

from app.callers import Role
from app.keys.schemas import DEFAULT_LIFE_DAYS, NewKey
from app.terminal import group, out

keys = group("keys", "Manage API keys.")


@keys.command()
def create(
    name: Annotated[str, typer.Argument(help="Recorded on everything that the key writes.")],
    role: Annotated[Role, typer.Option(help="What the key may do.")],
    provider: Annotated[str | None, typer.Option(help="Whose resources a provider sees.")] = None,
    expires_in_days: Annotated[int, typer.Option(help="The key's life.")] = DEFAULT_LIFE_DAYS,
) -> None:
    """Make a key and print it. It cannot be shown again."""
    from app.database.connection import open_database
    from app.keys import service

    new = NewKey(name=name, role=role, provider=provider, expires_in_days=expires_in_days)
    with open_database() as database, database.writing() as session:
        _, secret = service.create(session, new)
    out.print(secret)
