"""The job queue's tables, which are procrastinate's.

A new database takes the installed library's schema, and notes which that was. When the library
gains SQL migrations, add a revision that runs those after `stored_version`.
"""

from importlib.resources import files

import sqlalchemy as sa
from procrastinate.schema import SchemaManager


def create(connection: sa.Connection) -> None:
    note = f"COMMENT ON TABLE procrastinate_jobs IS '{library_version()}'"
    for script in (SchemaManager.get_schema(), note):
        connection.exec_driver_sql(script, execution_options={"no_parameters": True})


def library_version() -> str:
    """The name of its last SQL migration."""
    names = (file.name for file in files("procrastinate.sql.migrations").iterdir())
    return max(name for name in names if name.endswith(".sql"))


def stored_version(connection: sa.Connection) -> str:
    query = sa.text("SELECT obj_description('procrastinate_jobs'::regclass, 'pg_class')")
    return str(connection.scalar(query))
