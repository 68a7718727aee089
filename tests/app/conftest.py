"""Each test gets an empty database: a copy of one that the real migrations built."""

import os
from itertools import count

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

from app.callers import Role
from app.database.connection import Database, open_database
from app.database.schema import migrate
from app.database.tables import Base
from app.keys import service as keys
from app.keys.schemas import NewKey
from app.settings import Settings
from app.web.application import create_application
from app.web.turnstile import Turnstile

_numbers = count()
# These subjects' tests share one database, emptied after each, to spare a copy and a cold start.
_ONLY_ADD_ROWS = {
    "attestations",
    "auctions",
    "capability_tests",
    "capmods",
    "data_submissions",
    "elections",
    "gads_filings",
    "hourly_output",
    "hydro_control",
    "imports",
    "interconnection_rights",
    "nameplates",
    "obligations",
    "offers",
    "postings",
    "readings",
    "records",
    "resources",
    "site_conditions",
}


@pytest.fixture(scope="session")
def cluster(tmp_path_factory):
    """The embedded server or, with AUCAP_TEST_DATABASE_URL, an external one."""
    settings = Settings(
        database_url=os.environ.get("AUCAP_TEST_DATABASE_URL"),
        data_dir=tmp_path_factory.mktemp("cluster"),
    )
    with open_database(settings) as database:
        engine = database.engine.execution_options(isolation_level="AUTOCOMMIT")
        if not settings.database_url:
            # Dropping a database waits for the disk, and this server need not survive a power cut.
            with engine.connect() as connection:
                connection.execute(sa.text("ALTER SYSTEM SET fsync = off"))
                connection.execute(sa.text("SELECT pg_reload_conf()"))
        yield engine


@pytest.fixture(scope="session")
def create_database(cluster):
    """Gives the URL of a new database, copied from a template."""
    names = []

    def create(template="template0"):
        names.append(f"test_{os.getpid()}_{next(_numbers)}")
        with cluster.connect() as connection:
            connection.execute(sa.text(f"CREATE DATABASE {names[-1]} TEMPLATE {template}"))
        return cluster.url.set(database=names[-1])

    yield create
    if os.environ.get("AUCAP_TEST_DATABASE_URL"):
        with cluster.connect() as connection:
            for name in names:
                connection.execute(sa.text(f"DROP DATABASE IF EXISTS {name} WITH (FORCE)"))


@pytest.fixture(scope="session")
def migrated_template(create_database):
    template = Database(create_database())
    migrate(template.engine)
    template.engine.dispose()
    return template.engine.url.database


@pytest.fixture(scope="session")
def reused_database(create_database, migrated_template):
    database = Database(create_database(migrated_template))
    yield database
    database.engine.dispose()


@pytest.fixture
def database(request, cluster, create_database, migrated_template):
    # Emptying append-only tables takes a superuser, which an external server may not give.
    if request.path.parent.name in _ONLY_ADD_ROWS and not os.environ.get("AUCAP_TEST_DATABASE_URL"):
        database = request.getfixturevalue("reused_database")
        yield database
        deletions = (f"DELETE FROM {name}" for name in Base.metadata.tables)
        with database.engine.begin() as connection:
            connection.exec_driver_sql("SET LOCAL session_replication_role = replica")
            connection.exec_driver_sql("; ".join(deletions))
        return
    database = Database(create_database(migrated_template))
    yield database
    database.engine.dispose()
    with cluster.connect() as connection:
        connection.execute(sa.text(f"DROP DATABASE {database.engine.url.database} WITH (FORCE)"))


@pytest.fixture
def database_url(database, monkeypatch):
    """Points commands, in this process or a child, at the test's database."""
    url = database.engine.url.render_as_string(hide_password=False)
    monkeypatch.setenv("AUCAP_DATABASE_URL", url)
    return url


@pytest.fixture(scope="session")
def application():
    return create_application(None)


@pytest.fixture
def make_key(database):
    def make(role, provider=None):
        with database.writing() as session:
            return keys.create(session, NewKey(name=role, role=Role(role), provider=provider))[1]

    return make


@pytest.fixture
def client_for(application, database, make_key):
    """`client_for("provider", "Example Power")` is an HTTP client with such a key."""
    application.state.database, application.state.turnstile = database, Turnstile()

    def client(role=None, provider=None):
        headers = {"Authorization": f"Bearer {make_key(role, provider)}"} if role else {}
        return TestClient(application, headers=headers)

    return client


@pytest.fixture
def planner(client_for):
    return client_for("planner")
