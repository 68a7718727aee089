"""Opens the database, embedded or external, with its schema up to date."""

import select
import threading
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
_RESTART_PATIENCE_S = 3
# An operator's URL may override these.
_CONNECTION = {
    "application_name": "aucap",
    "connect_timeout": "3",
    "keepalives_idle": "30",
    "keepalives_interval": "10",
    "keepalives_count": "3",
}
# The server's own keepalives free the writer's lock if its holder's machine vanishes.
_SERVER_OPTIONS = (
    "-c timezone=UTC -c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 "
    "-c tcp_keepalives_count=3"
)


class Database:
    def __init__(self, url: sa.URL) -> None:
        subjects.modules("models")
        given = {name: values[-1] for name, values in url.normalized_query.items()}
        self._options = {name: given.get(name, value) for name, value in _CONNECTION.items()}
        self._options["options"] = f"{given.get('options', '')} {_SERVER_OPTIONS}"
        self.engine = sa.create_engine(
            url,
            pool_size=POOL_SIZE,
            hide_parameters=True,
            # Whatever the server's default: a writer must see the one before it.
            isolation_level="READ COMMITTED",
            client_encoding="utf8",
            connect_args=self._options,
        )
        sa.event.listen(self.engine, "checkout", _replace_if_closed)

    @property
    def address(self) -> dict[str, Any]:
        """What libpq needs to connect as the engine does."""
        _, parts = self.engine.dialect.create_connect_args(self.engine.url)
        return {name: parts[name] for name in parts if name != "context"} | self._options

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
    with reach_database(settings) as database:
        migrate(database.engine)
        yield database


@contextmanager
def reach_database(settings: Settings | None = None) -> Iterator[Database]:
    """The database as it stands, which is what a backup needs."""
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


def _replace_if_closed(connection: psycopg.Connection, *_: object) -> None:
    """A ping with no round trip: all that a server says to an idle connection is goodbye."""
    waiting = select.poll()
    waiting.register(connection.fileno(), select.POLLIN)
    if waiting.poll(0):
        raise sa.exc.InvalidatePoolError("the server closed the connection")


def _restart_when_down(engine: sa.Engine, server: EmbeddedServer) -> None:
    """Nobody else looks after an embedded server."""
    restarting = threading.Lock()

    @sa.event.listens_for(engine, "do_connect")
    def restart(*_: object) -> None:
        # One caller waits a little for the restart. The rest are refused at once.
        if server.is_ready() or not restarting.acquire(blocking=False):
            return
        try:
            server.ensure_running(_RESTART_PATIENCE_S)
        except UnavailableError as error:  # it quotes the server's log, which is not for callers
            raise psycopg.OperationalError(error.detail) from None
        finally:
            restarting.release()
