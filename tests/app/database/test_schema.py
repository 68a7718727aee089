import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from app.database.tables import Base, Record
from app.decisions.models import Decision, RulebookText
from migrations.guards import is_ours


def test_the_migrations_build_what_the_models_describe(database):
    with database.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"include_name": is_ours})
        assert compare_metadata(context, Base.metadata) == []


@pytest.mark.parametrize(
    "statement", ["UPDATE {} SET recorded_by = 'x'", "DELETE FROM {}", "TRUNCATE {} CASCADE"]
)
def test_the_database_refuses_to_change_records_and_decisions(database, statement):
    models = [mapper.class_ for mapper in Base.registry.mappers]
    for model in [Decision, RulebookText, *(m for m in models if issubclass(m, Record))]:
        with (
            database.engine.connect() as connection,
            pytest.raises(sa.exc.DBAPIError, match="append-only"),
        ):
            connection.execute(sa.text(statement.format(model.__tablename__)))
