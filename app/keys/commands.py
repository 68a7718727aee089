from typing import Annotated

import typer

from app.callers import Role
from app.keys.schemas import DEFAULT_LIFE_DAYS, NewKey
from app.terminal import group, out

keys = group("keys", "Make, list and revoke API keys.")


@keys.command()
def create(
    name: Annotated[str, typer.Argument(help="Recorded on everything that the key writes.")],
    role: Annotated[Role, typer.Option(help="What the key may do.")],
    provider: Annotated[
        str | None, typer.Option(help="Whose resources it sees. For the provider role.")
    ] = None,
    expires_in_days: Annotated[
        int, typer.Option(help="Days until it stops working.")
    ] = DEFAULT_LIFE_DAYS,
) -> None:
    """Make a key and print it. It cannot be shown again."""
    from app.database.connection import open_database
    from app.keys import service

    new = NewKey(name=name, role=role, provider=provider, expires_in_days=expires_in_days)
    with open_database() as database, database.writing() as session:
        _, secret = service.create(session, new)
    out.print(secret)


@keys.command("list")
def list_keys() -> None:
    """Show every key ever made, without secrets."""
    import sqlalchemy as sa
    from rich.table import Table

    from app.database.connection import open_database
    from app.keys import service
    from app.keys.models import ApiKey

    table = Table("Id", "Name", "Role", "Provider", "Status", "Expires", box=None)
    with open_database() as database, database.session() as session:
        stored = session.scalars(sa.select(ApiKey).order_by(ApiKey.id)).all()
        for key in service.describe(session, stored):
            expiry = f"{key.expires_at:%Y-%m-%d}"
            table.add_row(str(key.id), key.name, key.role, key.provider, key.status, expiry)
    out.print(table)


@keys.command()
def revoke(
    key_id: Annotated[int, typer.Argument(min=0, max=2**53, help="As 'keys list' shows it.")],
) -> None:
    """Stop a key from working, at once and on every replica."""
    from app.database.connection import open_database
    from app.keys import service

    with open_database() as database, database.writing() as session:
        key = service.revoke(session, key_id)
    out.print(f"Key {key.id} ({key.name}) is revoked.")
