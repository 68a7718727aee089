"""What revisions share. Old revisions call these, so their effect must never change."""

from typing import Any

import sqlalchemy as sa
from alembic import op


def is_ours(name: str | None, kind: str, _parents: object) -> bool:
    """Keeps the job queue's tables out of autogenerate."""
    return not (kind == "table" and (name or "").startswith("procrastinate_"))


def create_append_only(name: str, *columns: Any) -> None:
    """Create a stamped table whose rows the database refuses to change or remove."""
    op.create_table(
        name,
        *columns,
        sa.Column("recorded_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("recorded_by", sa.Text, nullable=False),
    )
    op.execute(
        f"CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {name} "
        "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
    )


def create_records(name: str, *columns: Any) -> None:
    """The table of a `Record`."""
    create_append_only(
        name, sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False), *columns
    )


def create_facts(name: str, *columns: Any) -> None:
    """The table of a `Record` that is `OfResource`, such as a `Fact`."""
    owner = sa.ForeignKey("resources.id")
    create_records(
        name, sa.Column("resource_id", sa.Text, owner, nullable=False, index=True), *columns
    )
