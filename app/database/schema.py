"""Brings the schema up to date."""

import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from alembic.util import CommandError

from app.errors import UnavailableError

MIGRATION_LOCK = 0x61756361_0002


def migrate(engine: sa.Engine) -> None:
    """One transaction under a lock, so that replicas can start together."""
    with engine.begin() as connection:
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(MIGRATION_LOCK)))
        config = Config(attributes={"connection": connection})
        config.set_main_option("script_location", "migrations:")
        try:
            command.upgrade(config, "head")
        except CommandError as error:
            raise UnavailableError(
                f"the database was not made by this version of aucap or an earlier one: {error}"
            ) from error
