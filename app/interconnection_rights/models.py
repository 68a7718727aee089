from datetime import date
from decimal import Decimal
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, OfResource, Record
from app.records.models import Withdrawable


class RightsEntry(Withdrawable, Fact, Base):
    """One line of a resource's history. `ledger.py` says what each kind does."""

    __tablename__ = "rights_entries"

    kind: Mapped[str]
    effective_on: Mapped[date]
    effective_to: Mapped[date | None]
    mw: Mapped[Decimal | None]
    members: Mapped[list[str]] = mapped_column(default=list)
    """Every resource that got a copy of an aggregate or an allocation."""
    icap_held_until: Mapped[date | None]
    """The day on which a loss reaches ICAP, where that is later than the loss."""
    reference: Mapped[str | None]
    decision_id: Mapped[UUID | None] = mapped_column(sa.ForeignKey("decisions.id"))
    refused_because: Mapped[str | None]


class RetentionAssessment(Record, OfResource, Base):
    """What a retention run found. The latest for a resource and year holds."""

    __tablename__ = "retention_assessments"

    year: Mapped[int] = mapped_column(index=True)
    status: Mapped[str]
    cir_mw: Mapped[Decimal | None]
    retained_cir_mw: Mapped[Decimal | None]
    lost_mw: Mapped[Decimal | None]
    lost_on: Mapped[date | None]
    reduce_icap_on: Mapped[date | None]
    reduce_icap_to_mw: Mapped[Decimal | None]
    pooled_with: Mapped[list[str]]
    explanation: Mapped[str]
    contested: Mapped[list[str]]
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))
    entry_id: Mapped[int | None] = mapped_column(sa.ForeignKey("rights_entries.id"))
    basis_hash: Mapped[str]


class SavedOutlook(Record, OfResource, Base):
    """An early warning, kept to save working it out again. Any later evidence outdates it."""

    __tablename__ = "rights_outlooks"

    year: Mapped[int] = mapped_column(index=True)
    status: Mapped[str]
    cir_mw: Mapped[Decimal | None]
    required_mw: Mapped[Decimal | None]
    at_risk_mw: Mapped[Decimal | None]
    explanation: Mapped[str]
    contested: Mapped[list[str]]
    rules_hash: Mapped[str]
