"""The service on a server that it did not start: the distribution's own, over TCP."""

import os
import signal
import socket
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest
import sqlalchemy as sa

from app.database.account import Account
from app.database.connection import open_database, reach_database
from app.operations import backups
from app.settings import Settings
from tests.app.fleet import factor, post_ratings
from tests.app.operations.faults import (
    acknowledged,
    assert_whole,
    eventually,
    frozen,
    register_once,
    send_all,
    serving,
    writing_steadily,
)


@pytest.fixture(scope="module")
def server():
    installed = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not installed:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs Debian's postgresql package")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        account = Account.for_cluster(Path(folder))
        os.chown(folder, account.uid, account.gid)

        def run(program, *arguments):
            command = [installed[0].with_name(program), "-D", "data", *arguments]
            subprocess.run(command, cwd=folder, check=True, **account.process_options)

        def start():
            run("pg_ctl", "start", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder} -F")

        def crash():
            run("pg_ctl", "stop", "-m", "immediate")

        run("initdb", "--username=owner", "--auth=trust", "--encoding=UTF8", "--no-sync")
        start()
        url = f"postgres://owner@127.0.0.1:{port}"
        yield SimpleNamespace(url=url, cluster=Path(folder, "data"), start=start, crash=crash)
        crash()


@pytest.fixture(scope="module")
def external(server):
    with open_database(Settings(database_url=f"{server.url}/postgres")) as database:
        post_ratings(database, gas_ct="0.6")
        yield database


@pytest.fixture(scope="module")
def client(external):
    with serving(external) as client:
        yield client


def assert_unavailable(response):
    assert response.status_code == 503
    assert response.headers["content-type"] == "application/problem+json"
    assert "127.0.0.1" not in response.text


def test_a_crash_mid_write_is_a_503_loses_nothing_and_needs_no_restart(server, external, client):
    with writing_steadily(client, client) as statuses:
        eventually(lambda: len(acknowledged(statuses)) >= 5)
        server.crash()
        for path in "/v1/resources", "/readyz":
            assert_unavailable(client.get(path))
        assert client.get("/healthz").status_code == 200
        eventually(lambda: 503 in statuses.copy().values())
        server.start()
        assert client.get("/readyz").status_code == 200
    assert set(statuses.values()) == {201, 503}
    assert_whole(external, statuses)


def test_a_server_that_hangs_is_a_503_until_it_wakes(server, client):
    assert register_once(client, "BEFORE").status_code == 201
    processes = frozen(server.cluster)
    with ThreadPoolExecutor(60) as pool:
        try:
            # More than there are connections, so that some wait behind the ones that hang.
            waiting = [pool.submit(client.get, "/v1/resources") for _ in range(50)]
            waiting += [pool.submit(register_once, client, "AFTER") for _ in range(10)]
            for request in waiting:
                assert_unavailable(request.result(timeout=20))
            assert client.get("/healthz").status_code == 200
        finally:
            send_all(processes, signal.SIGCONT)
    eventually(lambda: client.get("/readyz").is_success)
    assert register_once(client, "AFTER").status_code == 201


def test_a_backup_of_an_older_server_restores_onto_it(server, external, client, tmp_path):
    assert register_once(client, "KEPT").status_code == 201
    backups.back_up(external, tmp_path / "backup")
    with external.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
        connection.execute(sa.text("CREATE DATABASE restored"))

    with reach_database(Settings(database_url=f"{server.url}/restored")) as restored:
        backups.restore(restored, tmp_path / "backup")
        assert_whole(restored, {"KEPT": 201})
    assert factor(client, "KEPT")["aucap_mw"] == "120"
