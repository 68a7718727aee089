"""Finding and withdrawing the records of testing. A withdrawn one stays, and counts for nothing."""

from collections.abc import Collection, Sequence
from typing import Any, Protocol, TypeVar

import sqlalchemy as sa

from app.capability_tests.models import Withdrawal
from app.database.session import Session
from app.database.tables import among
from app.errors import ConflictError, NotFoundError

REFUSED = "refused"


class ResourceRecord(Protocol):
    @property
    def id(self) -> int: ...

    @property
    def resource_id(self) -> str: ...


Row = TypeVar("Row", bound=ResourceRecord)


class RecordNotFoundError(NotFoundError):
    pass


class WithdrawnError(ConflictError):
    pass


def current(model: type[Row]) -> sa.Select[Row]:
    """The rows that have not been withdrawn."""
    columns: Any = model
    return sa.select(model).where(columns.id.not_in(sa.select(Withdrawal.withdrawn_id)))


def of_resources(
    session: Session,
    model: type[Row],
    resource_ids: Collection[str],
    *conditions: sa.ColumnElement[bool],
) -> Sequence[Row]:
    """Current rows, oldest first."""
    columns: Any = model
    query = current(model).where(among(columns.resource_id, resource_ids), *conditions)
    return session.scalars(query.order_by(columns.id)).all()


def get(session: Session, model: type[Row], record_id: int) -> Row:
    """A row that has not been withdrawn."""
    row = session.get(model, record_id)
    if row is None:
        raise RecordNotFoundError(f"there is no such record as {record_id} here")
    earlier = session.scalar(sa.select(Withdrawal).where(Withdrawal.withdrawn_id == record_id))
    if earlier is not None:
        raise WithdrawnError(f"record {record_id} has been withdrawn: {earlier.reason}")
    return row


def withdraw(session: Session, row: ResourceRecord, reason: str) -> Withdrawal:
    withdrawal = Withdrawal(resource_id=row.resource_id, withdrawn_id=row.id, reason=reason)
    session.add(withdrawal)
    session.flush()
    return withdrawal
