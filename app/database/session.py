"""A transaction that knows who is asking, and shows them only what they may see."""

import json
from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime
from functools import cache
from typing import Any, cast

import psycopg
import sqlalchemy as sa
from psycopg import sql
from sqlalchemy import event, orm

from app import subjects
from app.callers import Caller
from app.database.tables import Base, Fact, OfResource, Stamped
from app.resources.models import Resource
from rules import DeliveryYear

_WRITER_LOCK = 0x61756361_0001


class Session(orm.Session):
    def __init__(self, engine: sa.Engine, caller: Caller) -> None:
        super().__init__(engine, expire_on_commit=False)
        self.caller = caller
        self.now = datetime.now(UTC)
        self.is_writing = False
        self.known_at: datetime | None = None
        self.changed_resource_ids: set[str] = set()

    @property
    def today(self) -> date:
        return (self.known_at or self.now).astimezone(UTC).date()

    def first_row(self, query: str) -> list[str | None] | None:
        """Run a query as it is spelt, opening a snapshot in the same trip unless we are writing.

        Every request starts so, and this costs a third of the usual way. The snapshot shows
        one moment throughout, so that no answer holds half of another's write.
        """
        opening = "" if self.is_writing else "BEGIN ISOLATION LEVEL REPEATABLE READ;"
        result = self._driver().pgconn.exec_((opening + query).encode())
        if result.status != psycopg.pq.ExecStatus.TUPLES_OK:
            self.invalidate()
            raise psycopg.OperationalError(result.get_error_message())
        if not result.ntuples:
            return None
        cells = (result.get_value(0, column) for column in range(result.nfields))
        return [cell if cell is None else cell.decode() for cell in cells]

    def begin_writing(self) -> None:
        """Wait to be the only writer, in any process.

        Writes are few, and taking them in turn buys much: no two can race, the decision
        chain has no fork, and ids rise in commit order, so a cursor misses nothing.
        """
        self.execute(sa.select(sa.func.pg_advisory_xact_lock(_WRITER_LOCK)))
        self.is_writing = True
        self.now = self.scalars(sa.select(sa.func.clock_timestamp())).one().astimezone(UTC)

    def settle(self) -> None:
        """Let each subject's `consequences.py` follow up on the facts added so far."""
        self.flush()
        while self.changed_resource_ids:
            changed, self.changed_resource_ids = self.changed_resource_ids, set()
            for module in _consequences():
                module.follow(self, changed)
            self.flush()

    def copy_in(self, model: type[Base], rows: Iterable[Mapping[str, Any]]) -> None:
        """Insert many whole rows, several times faster than `add_all`. Nothing is filled in."""
        self.flush()
        table = cast(sa.Table, model.__table__)
        statement = sql.SQL("COPY {} ({}) FROM STDIN").format(
            sql.Identifier(table.name), sql.SQL(", ").join(map(sql.Identifier, table.c.keys()))
        )
        columns = [(column.name, isinstance(column.type, sa.JSON)) for column in table.c]
        with self._driver().cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row([_copied(row[name], is_json) for name, is_json in columns])

    def _driver(self) -> psycopg.Connection:
        return cast(psycopg.Connection, self.connection().connection.driver_connection)


def _copied(value: Any, is_json: bool) -> Any:
    if is_json:
        return json.dumps(value, separators=(",", ":"))
    return value.start_year if isinstance(value, DeliveryYear) else value


@cache
def _consequences() -> list[Any]:
    return subjects.modules("consequences")


@event.listens_for(Session, "before_flush")
def _stamp(session: Session, *_: object) -> None:
    for row in session.new:
        if isinstance(row, Stamped):
            row.recorded_at, row.recorded_by = session.now, session.caller.name
        if isinstance(row, Fact):
            session.changed_resource_ids.add(row.resource_id)


@event.listens_for(Session, "do_orm_execute")
def _narrow(state: orm.ORMExecuteState) -> None:
    """Narrow every query of a model here, so that no route can forget to."""
    if not state.is_select or state.is_column_load:
        return
    session = cast(Session, state.session)
    known_at, provider = session.known_at, session.caller.provider
    criteria: list[tuple[type, Any]] = []
    if known_at is not None:
        criteria.append((Stamped, lambda model: model.recorded_at <= known_at))
    if provider is not None:
        registry = Resource.__table__.alias()
        owned = sa.select(registry.c.id).where(registry.c.provider == provider)
        criteria.append((Resource, Resource.provider == provider))
        criteria.append((OfResource, lambda model: model.resource_id.in_(owned)))
    if criteria:
        state.statement = state.statement.options(
            *(orm.with_loader_criteria(*pair, include_aliases=True) for pair in criteria)
        )
