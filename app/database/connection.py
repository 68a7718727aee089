"""Opens the database, embedded or external, with its schema up to date."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import psycopg
import sqlalchemy as sa

from app import subjects
from app.callers import Caller, operator
from app.database.embedded import EmbeddedServer
from app.database.schema import migrate
from app.database.session import Session
from app.errors import InvalidInputError, UnavailableError
from app.settings import Settings

POOL_SIZE = 20
_CONNECT_TIMEOUT_S = 2


class Database:
    def __init__(self, url: sa.URL) -> None:
        subjects.modules("models")
        self.engine = sa.create_engine(
            url,
            pool_size=POOL_SIZE,
            pool_pre_ping=True,
            hide_parameters=True,
            connect_args={"connect_timeout": _CONNECT_TIMEOUT_S, "options": "-c timezone=UTC"},
        )

    def session(self, caller: Caller | None = None) -> Session:
        """For reading: closing it commits nothing."""
        return Session(self.engine, caller or operator())

    @contextmanager
    def writing(self, caller: Caller | None = None) -> Iterator[Session]:
        """One transaction, for a command or a job: all of it is stored, or none."""
        with self.session(caller) as session:
            session.begin_writing()
            yield session
            session.settle()
            session.commit()


@contextmanager
def open_database(settings: Settings | None = None) -> Iterator[Database]:
    settings = settings or Settings()
    with ExitStack() as stack:
        if settings.database_url:
            database = Database(_external_url(settings.database_url))
        else:
            server = EmbeddedServer(settings.data_dir)
            stack.enter_context(server.attached())
            database = Database(server.url)
            _restart_when_down(database.engine, server)
        stack.callback(database.engine.dispose)
        try:
            migrate(database.engine)
            yield database
        except (sa.exc.OperationalError, psycopg.OperationalError) as error:
            cause = getattr(error, "orig", error)
            raise UnavailableError(f"cannot reach the database: {cause}") from error


def _external_url(text: str) -> sa.URL:
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = None
    if url is None or url.get_backend_name() not in ("postgres", "postgresql"):
        raise InvalidInputError(
            "AUCAP_DATABASE_URL must look like postgresql://USER:PASSWORD@HOST:PORT/DATABASE"
        )
    return url.set(drivername="postgresql+psycopg")


def _restart_when_down(engine: sa.Engine, server: EmbeddedServer) -> None:
    """Nobody else looks after an embedded server."""

    @sa.event.listens_for(engine, "do_connect")
    def connect(dialect: sa.Dialect, _: object, args: Any, options: Any) -> Any:
        try:
            return dialect.connect(*args, **options)
        except psycopg.OperationalError:
            server.ensure_running()
            return dialect.connect(*args, **options)
