import re
from collections.abc import Collection, Sequence
from datetime import date
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlalchemy.orm.attributes import set_committed_value

from app.callers import Role
from app.database.session import Session
from app.database.tables import OfResource, Record, among
from app.errors import ConflictError, ForbiddenError, NotFoundError
from app.records.models import SystemWithdrawal, Withdrawable, Withdrawal

Row = TypeVar("Row", bound=Record)
Held = TypeVar("Held", bound=Withdrawable)


class RecordNotFoundError(NotFoundError):
    pass


class WithdrawnError(ConflictError):
    pass


def add(session: Session, row: Row) -> Row:
    """Store a row, which then has its id."""
    session.add(row)
    session.flush()
    return row


def get(session: Session, model: type[Row], record_id: int) -> Row:
    """Another provider's record is as absent as one that does not exist."""
    if row := session.get(model, record_id):
        return row
    raise RecordNotFoundError(f"there is no {_noun(model)} {record_id}")


def get_held(session: Session, model: type[Held], record_id: int) -> Held:
    """A row that has not been withdrawn."""
    row = get(session, model, record_id)
    if reason := row.withdrawn_because:
        raise WithdrawnError(f"{_noun(model)} {record_id} has been withdrawn: {reason}")
    return row


def held(model: type[Held]) -> sa.Select[Held]:
    """The rows that have not been withdrawn."""
    return sa.select(model).where(model.withdrawn_because.is_(None))


def of_resources(
    session: Session,
    model: type[Held],
    resource_ids: Collection[str],
    *conditions: sa.ColumnExpressionArgument[bool],
) -> Sequence[Held]:
    """Those that have not been withdrawn, oldest first."""
    columns: Any = model
    query = held(model).where(among(columns.resource_id, resource_ids), *conditions)
    return session.scalars(query.order_by(model.id)).all()


def withdraw(session: Session, row: Held, reason: str) -> Held:
    if isinstance(row, OfResource):
        add(session, Withdrawal(resource_id=row.resource_id, record_id=row.id, reason=reason))
    else:
        add(session, SystemWithdrawal(record_id=row.id, reason=reason))
    set_committed_value(row, "withdrawn_because", reason)
    return row


def withdraw_id(session: Session, model: type[Held], record_id: int, reason: str) -> Held:
    """For a record that can go alone, whatever else is on record."""
    return withdraw(session, get_held(session, model, record_id), reason)


def day_of(session: Session, stated: date | None) -> date:
    """Today, unless a planner says that it happened on another day."""
    if stated not in (None, session.today) and session.caller.role is Role.PROVIDER:
        raise ForbiddenError("only a planner may state a day other than today")
    return stated or session.today


def refuse_backdating(session: Session, field: str, day: date) -> None:
    """A provider could otherwise change what it claimed in a period that has been judged."""
    if day < session.today and session.caller.role is Role.PROVIDER:
        raise ForbiddenError(f"{field}: only a planner may make a change from the past")


def _noun(model: type) -> str:
    return re.sub(r"\B(?=[A-Z])", " ", model.__name__).lower()
