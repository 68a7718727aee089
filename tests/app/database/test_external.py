"""The service on a server that it did not start: the distribution's own, over TCP."""

import os
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from fastapi.testclient import TestClient

from app.database.account import Account
from app.database.connection import open_database
from app.settings import Settings
from app.web.application import create_application
from tests.app.fleet import factor, post_ratings, register, turbine
from tests.command_line import aucap


@pytest.fixture
def external_url():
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

        run("initdb", "--username=owner", "--auth=trust", "--encoding=UTF8", "--no-sync")
        run("pg_ctl", "start", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}")
        yield f"postgres://owner@127.0.0.1:{port}/postgres"
        run("pg_ctl", "stop", "-m", "immediate")


def test_a_resource_is_accredited_on_an_external_server(external_url, tmp_path):
    settings = {"AUCAP_DATABASE_URL": external_url, "AUCAP_DATA_DIR": tmp_path / "unused"}
    key = aucap("keys", "create", "planner", "--role", "planner", **settings).stdout.strip()
    with open_database(Settings(database_url=external_url)) as database:
        client = TestClient(
            create_application(database), headers={"Authorization": f"Bearer {key}"}
        )
        register(client, turbine())
        post_ratings(database, gas_ct="0.6")
        assert factor(client, "CT")["aucap_mw"] == "120"
    assert not (tmp_path / "unused").exists()
