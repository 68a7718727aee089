from datetime import date
from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact
from app.records.models import Withdrawable
from rules import DeliveryYear


class ControlTest(Withdrawable, Fact, Base):
    """Its result holds from its effective year until that of the next test."""

    __tablename__ = "hydro_control_tests"

    period_starts: Mapped[date]
    assessed_on: Mapped[date]
    passed: Mapped[bool]
    peak_mw: Mapped[Decimal]
    other_mw: Mapped[Decimal]
    required_mw: Mapped[Decimal]
    days_lacking: Mapped[int]
    next_period_starts: Mapped[date]
    reclassified: Mapped[bool]
    effective_delivery_year: Mapped[DeliveryYear]
    exceptional_circumstances: Mapped[str | None]
    replaces_id: Mapped[int | None] = mapped_column(
        ForeignKey("hydro_control_tests.id"), unique=True
    )
    """The same test, before PJM chose to keep the class."""
    test_decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
