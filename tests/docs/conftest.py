from tests.app.conftest import (
    application,
    client_for,
    cluster,
    create_database,
    database,
    database_url,
    make_key,
    migrated_template,
)

__all__ = [
    "application",
    "client_for",
    "cluster",
    "create_database",
    "database",
    "database_url",
    "make_key",
    "migrated_template",
]
