"""Writers to interrupt, and what must be true afterwards."""

import signal
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import count
from threading import Event

import psutil
import sqlalchemy as sa
from fastapi.testclient import TestClient

from app.audit import verification
from app.database.watchdog import Watchdog
from app.keys import service as keys
from app.keys.schemas import NewKey
from app.web.application import create_application
from tests.app.fleet import turbine

_numbers = count()


def eventually(condition, patience_s=90):
    deadline = time.monotonic() + patience_s
    while not condition():
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.05)


def admin_headers(database):
    with database.writing() as session:
        _, secret = keys.create(session, NewKey(name="admin", role="admin"))
    return {"Authorization": f"Bearer {secret}"}


@contextmanager
def serving(database):
    """An admin's client of the service, watched as under `aucap serve`."""
    client = TestClient(create_application(database), headers=admin_headers(database))
    with Watchdog(database).watching(), client:
        yield client


def register_once(client, resource_id):
    headers = {"Idempotency-Key": resource_id}
    return client.post("/v1/resources", json=turbine(resource_id), headers=headers)


@contextmanager
def writing_steadily(*clients, lost=()):
    """Gives the status of each registration so far, or None where `lost` was raised."""
    statuses, stopped = {}, Event()

    def write(client):
        while not stopped.is_set():
            resource_id, status = f"CT-{next(_numbers)}", None
            with suppress(*lost):
                status = register_once(client, resource_id).status_code
            statuses[resource_id] = status
            if status != 201:
                time.sleep(0.2)

    with ThreadPoolExecutor(len(clients)) as pool:
        writers = [pool.submit(write, client) for client in clients]
        try:
            yield statuses
        finally:
            stopped.set()
        for writer in writers:
            writer.result()


def acknowledged(statuses):
    return {resource_id for resource_id, status in statuses.copy().items() if status == 201}


def assert_whole(database, statuses):
    """Each acknowledged write is there, and each write that is there has all its parts."""
    parts = [
        "SELECT id FROM resources",
        "SELECT resource_id FROM resource_descriptions",
        "SELECT resource_id FROM accreditations",
        "SELECT DISTINCT resource_id FROM decisions",
        "SELECT idempotency_key FROM stored_responses",
    ]
    with database.engine.connect() as connection:
        stored, *others = [sorted(connection.scalars(sa.text(query))) for query in parts]
    assert acknowledged(statuses) <= set(stored)
    assert others == [stored] * len(others)
    assert_verified(database)


def assert_verified(database):
    with database.session() as session:
        found = verification.verify(session, None)
    assert found.whole, found.fault


def frozen(cluster):
    """Stops the PostgreSQL that a test started in this folder, and gives its processes."""
    server = psutil.Process(int((cluster / "postmaster.pid").read_text().split()[0]))
    server.send_signal(signal.SIGSTOP)  # or it would start more while we list them
    processes = [server, *server.children()]
    send_all(processes, signal.SIGSTOP)
    return processes


def send_all(processes, signal_number):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(signal_number)
