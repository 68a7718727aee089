from datetime import UTC, datetime, timedelta

import sqlalchemy as sa
from typer.testing import CliRunner

from app.database.tables import Base
from app.keys import commands, service
from app.keys.models import ApiKey
from app.keys.schemas import NewKey
from tests.app.fleet import ok, wind
from tests.command_line import aucap


def test_the_command_prints_a_working_key_alone_and_stores_only_its_hash(
    database, database_url, client_for
):
    printed = aucap("keys", "create", "exchange one", "--role", "exchange").stdout
    secret = printed.strip()
    assert printed == secret + "\n"
    response = client_for().get("/v1/resources", headers={"Authorization": f"Bearer {secret}"})
    assert response.status_code == 200
    with database.engine.connect() as connection:
        assert secret not in str(connection.execute(sa.select(ApiKey.__table__)).all())


def test_a_provider_key_must_name_its_provider():
    assert "provider" in aucap("keys", "create", "k", "--role", "provider", status=2).stderr


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def test_a_secret_is_shown_once_and_stored_nowhere(database, client_for):
    admin, body = client_for("admin"), {"name": "desk", "role": "exchange"}
    response = admin.post("/v1/keys", json=body, headers={"Idempotency-Key": "once"})
    secret = ok(response, 201)["secret"]
    assert response.headers["cache-control"] == "no-store"
    ok(admin.get("/v1/resources", headers=bearer(secret)))
    assert secret not in admin.get("/v1/keys").text
    with database.engine.connect() as connection:
        for table in Base.metadata.tables.values():
            assert secret not in str(connection.execute(table.select()).all())


def test_a_revoked_key_stops_at_once(client_for):
    admin = client_for("admin")
    key = ok(admin.post("/v1/keys", json={"name": "desk", "role": "planner"}))
    headers = bearer(key["secret"]) | {"Idempotency-Key": "once"}
    ok(admin.post("/v1/resources", json=wind(), headers=headers))

    revoked = ok(admin.post(f"/v1/keys/{key['id']}/revocation"))

    assert admin.get("/v1/resources", headers=headers).status_code == 401
    assert admin.post("/v1/resources", json=wind(), headers=headers).status_code == 401
    assert (revoked["status"], revoked["revoked_by"]) == ("revoked", "admin (key 1)")
    assert ok(admin.post(f"/v1/keys/{key['id']}/revocation")) == revoked
    assert admin.post("/v1/keys/999/revocation").status_code == 404
    then = ok(admin.get("/v1/keys", params={"known_at": key["recorded_at"]}))
    assert [item["status"] for item in then["items"]] == ["active", "active"]


def test_a_key_works_until_it_expires(database, client_for):
    statuses = []
    for age in timedelta(hours=23), timedelta(hours=25):
        with database.writing() as session:
            session.now = datetime.now(UTC) - age
            _, secret = service.create(session, NewKey(name="k", role="admin", expires_in_days=1))
        statuses.append(client_for().get("/v1/keys", headers=bearer(secret)).status_code)
    assert statuses == [200, 401]
    assert ok(client_for("auditor").get("/v1/keys"))["items"][1]["status"] == "expired"


def test_the_commands_list_and_revoke(database_url, planner):
    run = CliRunner().invoke
    assert "active" in run(commands.keys, ["list"]).stdout
    assert run(commands.keys, ["revoke", "1"]).stdout == "Key 1 (planner) is revoked.\n"
    assert "revoked" in run(commands.keys, ["list"]).stdout
    assert planner.get("/v1/resources").status_code == 401
