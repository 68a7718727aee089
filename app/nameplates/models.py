from datetime import date
from decimal import Decimal
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact
from app.records.models import Withdrawable

DETERMINATION, POWER, CONVERSION, DEGRADATION = (
    "determination",
    "power",
    "conversion",
    "degradation",
)


class NameplateEntry(Withdrawable, Fact, Base):
    """A determination, or a notice. Its values are MW, MWh or a fraction, by its kind."""

    __tablename__ = "nameplate_entries"

    kind: Mapped[str]
    component: Mapped[int | None]
    effective_on: Mapped[date]
    received_on: Mapped[date]
    before: Mapped[Decimal | None]
    after: Mapped[Decimal]
    described: Mapped[Decimal | None]
    """What the description gave at the time. Describing it otherwise ends the entry's effect."""
    changes: Mapped[str | None]
    """`nameplate`, `stored_energy` or `performance_adjustment`; None if it was refused."""
    reasons: Mapped[list[str]]
    explanation: Mapped[str]
    reference: Mapped[str | None]
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))


def accepted() -> sa.Select[NameplateEntry]:
    """The entries that count, in the order in which they take effect."""
    return (
        sa.select(NameplateEntry)
        .where(NameplateEntry.changes.is_not(None), NameplateEntry.withdrawn_because.is_(None))
        .order_by(NameplateEntry.effective_on, NameplateEntry.id)
    )
