import sqlalchemy as sa

from app.keys.models import ApiKey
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
