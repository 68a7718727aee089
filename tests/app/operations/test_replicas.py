import json
import os
import re
import subprocess
from contextlib import ExitStack

import httpx

from app.database.connection import Database
from tests.app.fleet import post_ratings
from tests.app.operations.faults import (
    acknowledged,
    admin_headers,
    assert_whole,
    eventually,
    register_once,
    writing_steadily,
)
from tests.command_line import AUCAP


def start(stack, url, log):
    environment = {**os.environ, "AUCAP_DATABASE_URL": url.render_as_string(hide_password=False)}
    command = [AUCAP, "serve", "--port", "0", "--no-worker"]
    replica = subprocess.Popen(command, env=environment, stderr=stack.enter_context(log.open("w")))
    stack.enter_context(replica)
    stack.callback(replica.kill)
    return replica


def address(replica, log):
    eventually(lambda: "\n" in log.read_text() or replica.poll() is not None)
    found = re.match(r"Serving on (\S+)", log.read_text())
    assert found, log.read_text()
    return found[1]


def test_two_replicas_migrate_at_once_and_one_killed_mid_write_loses_nothing(
    create_database, tmp_path
):
    url, logs = create_database(), [tmp_path / "first.log", tmp_path / "second.log"]
    with ExitStack() as stack:
        doomed, survivor = replicas = [start(stack, url, log) for log in logs]
        addresses = list(map(address, replicas, logs))
        database = Database(url)
        stack.callback(database.engine.dispose)
        options = {"headers": admin_headers(database), "timeout": 90, "trust_env": False}
        clients = [stack.enter_context(httpx.Client(base_url=at, **options)) for at in addresses]
        post_ratings(database, gas_ct="0.6")
        for client in clients:
            assert client.get("/readyz").status_code == 200
        twice = [register_once(client, "SAME") for client in clients]
        assert [each.status_code for each in twice] == [201, 201]
        assert twice[0].json() == twice[1].json()

        with writing_steadily(*clients * 2, lost=[httpx.TransportError]) as statuses:
            eventually(lambda: len(acknowledged(statuses)) >= 8)
            doomed.kill()
            eventually(lambda: len(acknowledged(statuses)) >= 14 and None in statuses.values())

        assert set(statuses.values()) == {201, None}
        assert_whole(database, statuses)
        for resource_id in statuses:
            assert register_once(clients[1], resource_id).status_code == 201
        assert_whole(database, dict.fromkeys(statuses, 201))
        survivor.terminate()
        assert survivor.wait() == 0

    events = [json.loads(line) for line in logs[1].read_text().splitlines()[1:]]
    assert {event["status"] for event in events} == {200, 201}
