"""What users of the last release hold must still migrate, replay and be served."""

import json

import psycopg
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from fastapi.testclient import TestClient

from app.audit import verification
from app.database.connection import Database
from app.database.schema import migrate
from app.database.tables import Base
from app.web.turnstile import Turnstile
from migrations import job_queue
from migrations.guards import is_ours
from tests.app.fleet import factor, ok, register, turbine
from tests.app.operations.faults import admin_headers
from tests.compatibility.breaches import breaches
from tests.compatibility.regenerate import FIXTURES


def fixture_text(name):
    return (FIXTURES / name).read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def upgraded(create_database):
    database = Database(create_database())
    with psycopg.connect(**database.address) as connection:
        connection.execute(fixture_text("database.sql"))
    migrate(database.engine)
    yield database
    database.engine.dispose()


def holds(now, then):
    """An answer may gain fields, and nothing else may change."""
    if isinstance(then, dict) and isinstance(now, dict):
        # This flag compares with today's rulebooks, so it is meant to change with them.
        names = then.keys() - {"rules_changed"}
        return all(name in now and holds(now[name], then[name]) for name in names)
    if isinstance(then, list) and isinstance(now, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_the_stored_database_migrates_to_todays_schema(upgraded):
    with upgraded.engine.connect() as connection:
        context = MigrationContext.configure(connection, opts={"include_name": is_ours})
        assert compare_metadata(context, Base.metadata) == []
        assert job_queue.stored_version(connection) == job_queue.library_version()


def test_stored_decisions_are_served_and_replayed_and_the_log_goes_on(application, upgraded):
    application.state.database, application.state.turnstile = upgraded, Turnstile()
    corpus = [json.loads(line) for line in fixture_text("decisions.jsonl").splitlines()]
    with TestClient(application, headers=admin_headers(upgraded)) as client:
        for stored in corpus:
            assert holds(ok(client.get(stored["path"])), stored["answer"]), stored["path"]
        register(client, turbine("NEW"))
        assert factor(client, "NEW")["aucap_mw"] == "120"
    with upgraded.session() as session:
        found = verification.verify(session, None, replay=True)
    assert found.whole, found.fault
    assert found.replayed > len(corpus) > 10


def test_the_stored_contract_is_still_kept(application):
    assert breaches(json.loads(fixture_text("openapi.json")), application.openapi()) == []


def test_a_change_that_would_break_a_client_is_noticed():
    old, new = (json.loads(fixture_text("openapi.json")) for _ in range(2))
    schemas = new["components"]["schemas"]
    del new["paths"]["/healthz"]
    new["paths"]["/v1/keys"]["get"]["x-roles"].remove("auditor")
    schemas["NewKey"]["required"].append("provider")
    schemas["IssuedKey"]["properties"]["secret"]["type"] = "integer"
    schemas["IssuedKey"]["properties"]["harmless"] = {"type": "string"}
    del schemas["IssuedKey"]["properties"]["name"]

    assert sorted(breaches(old, new)) == [
        "GET /healthz: gone",
        "GET /v1/keys roles: auditor",
        "POST /v1/keys 201.secret types: integer",
        "POST /v1/keys 201: name",
        "POST /v1/keys body required: provider",
    ]
