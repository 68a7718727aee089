"""Runs the revisions on the service's connection or, from `alembic`, on the configured database."""

from typing import Any

import sqlalchemy as sa
from alembic import context

from app.database.connection import open_database
from app.database.tables import Base
from migrations.guards import is_ours


def _run(connection: sa.Connection) -> None:
    options: dict[str, Any] = {"target_metadata": Base.metadata, "include_name": is_ours}
    context.configure(connection=connection, **options)
    with context.begin_transaction():
        context.run_migrations()


if "connection" in context.config.attributes:
    _run(context.config.attributes["connection"])
else:
    with open_database() as database, database.engine.begin() as own_connection:
        _run(own_connection)
