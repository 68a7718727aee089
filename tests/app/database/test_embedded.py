import signal
import stat

import pytest
import sqlalchemy as sa

from app.database.connection import open_database
from app.errors import InvalidInputError, UnavailableError
from app.settings import Settings
from tests.app.fleet import post_ratings
from tests.app.operations.faults import (
    acknowledged,
    assert_whole,
    eventually,
    frozen,
    send_all,
    serving,
    writing_steadily,
)
from tests.command_line import aucap


def count_keys(database):
    with database.engine.connect() as connection:
        return connection.scalar(sa.text("SELECT count(*) FROM api_keys"))


def test_one_server_is_shared_survives_a_kill_mid_write_and_is_stopped_by_its_last_user(
    tmp_path, monkeypatch
):
    monkeypatch.delenv("AUCAP_DATABASE_URL", raising=False)
    data_dir = tmp_path / "closed" / "a path with spaces"
    data_dir.parent.mkdir(mode=0o700)
    pid_file = data_dir / "postgres" / "postmaster.pid"

    with open_database(Settings(data_dir=data_dir)) as database:
        first_pid = int(pid_file.read_text().split()[0])
        aucap("keys", "create", "other", "--role", "admin", AUCAP_DATA_DIR=data_dir)
        assert int(pid_file.read_text().split()[0]) == first_pid
        assert count_keys(database) == 1
        with database.engine.connect() as connection:
            assert connection.scalar(sa.text("SHOW listen_addresses")) == ""

        post_ratings(database, gas_ct="0.6")
        with serving(database) as client, writing_steadily(client, client) as statuses:
            eventually(lambda: len(acknowledged(statuses)) >= 5)
            send_all(frozen(pid_file.parent), signal.SIGKILL)
            before = len(acknowledged(statuses))
            eventually(lambda: len(acknowledged(statuses)) >= before + 5)
        assert set(statuses.values()) <= {201, 503}
        assert int(pid_file.read_text().split()[0]) != first_pid
        assert_whole(database, statuses)

    assert not pid_file.exists()
    assert stat.S_IMODE(data_dir.parent.stat().st_mode) == 0o700


def test_an_external_database_that_is_absent_is_named(tmp_path):
    settings = Settings(database_url=f"postgresql://nobody@/none?host={tmp_path}")
    with (
        pytest.raises(UnavailableError, match="cannot reach the database"),
        open_database(settings),
    ):
        pass


def test_only_postgresql_urls_are_taken():
    settings = Settings(database_url="sqlite:///aucap.db")
    with pytest.raises(InvalidInputError, match="postgresql://"), open_database(settings):
        pass
