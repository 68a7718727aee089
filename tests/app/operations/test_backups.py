import stat

import pytest
import sqlalchemy as sa

from app.database.connection import Database
from app.database.tables import Base
from app.errors import InvalidInputError
from app.operations import backups, commands
from tests.app.fleet import factor, ok, post_ratings, register, turbine, wind


@pytest.fixture
def empty(create_database):
    database = Database(create_database())
    yield database
    database.engine.dispose()


def contents(database):
    with database.engine.connect() as connection:
        return {
            name: sorted(map(repr, connection.execute(table.select())))
            for name, table in Base.metadata.tables.items()
        }


def test_a_restored_database_holds_serves_and_guards_the_same(
    planner, database, database_url, empty, tmp_path, monkeypatch
):
    register(planner, turbine(), wind(name="Éole \\. 'north'"))
    post_ratings(database, gas_ct="0.6", onshore_wind="0.4")
    file = tmp_path / "a backup"

    commands.backup(file)
    monkeypatch.setenv("AUCAP_DATABASE_URL", empty.engine.url.render_as_string(hide_password=False))
    commands.restore(file)

    assert list(tmp_path.iterdir()) == [file]
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    assert contents(empty) == contents(database)
    planner.app.state.database = empty
    decision_id = factor(planner, "CT")["decision_id"]
    assert ok(planner.post(f"/v1/decisions/{decision_id}/replay"))["matches"]
    register(planner, turbine("NEW"))
    assert factor(planner, "NEW")["aucap_mw"] == "120"
    with (
        empty.engine.connect() as connection,
        pytest.raises(sa.exc.DBAPIError, match="append-only"),
    ):
        connection.execute(sa.text("DELETE FROM decisions"))


def test_nothing_is_overwritten_or_half_restored(database, empty, tmp_path):
    file, damaged = tmp_path / "backup", tmp_path / "damaged"
    with pytest.raises(InvalidInputError, match="nothing to back up"):
        backups.back_up(empty, file)
    backups.back_up(database, file)
    with pytest.raises(backups.BackupExistsError):
        backups.back_up(database, file)
    with pytest.raises(backups.DatabaseNotEmptyError):
        backups.restore(database, file)

    for content in file.read_bytes()[:-100], b"id,mw\n", b"":
        damaged.write_bytes(content)
        with pytest.raises(InvalidInputError, match="not a whole backup"):
            backups.restore(empty, damaged)
    assert sa.inspect(empty.engine).get_table_names() == []
