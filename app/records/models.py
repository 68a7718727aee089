from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, column_property, declared_attr, mapped_column

from app.database.tables import Base, Fact, OfResource, Record

ACCEPTED, REFUSED = "accepted", "refused"


class Judged:
    """A row that a rule accepted or turned down."""

    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))
    status: Mapped[str]
    reasons: Mapped[list[str]]


class _SetsAside(Record):
    record_id: Mapped[int] = mapped_column(unique=True)
    """Of a row in any table: ids are unique across them."""
    reason: Mapped[str]


class Withdrawal(_SetsAside, Fact, Base):
    __tablename__ = "withdrawals"


class SystemWithdrawal(_SetsAside, Base):
    """Of a record that belongs to no resource, such as a posting. Every provider must see it."""

    __tablename__ = "system_withdrawals"


class Withdrawable(Record):
    """Once withdrawn, it stays on record and counts for nothing."""

    @declared_attr
    @classmethod
    def withdrawn_because(cls) -> Mapped[str | None]:
        kind = Withdrawal if issubclass(cls, OfResource) else SystemWithdrawal
        reason = sa.select(kind.reason).where(kind.record_id == cls.id).correlate_except(kind)
        return column_property(reason.scalar_subquery())
