from datetime import date
from decimal import Decimal
from typing import Any
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, OfResource, Record
from rules import DeliveryYear


class Judged:
    """A row that a rule accepted or turned down."""

    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))
    status: Mapped[str]
    reasons: Mapped[list[str]]


class CapabilityTest(Judged, Record, OfResource, Base):
    __tablename__ = "capability_tests"

    component: Mapped[int]
    kind: Mapped[str]
    season: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    tested_on: Mapped[date]
    in_period: Mapped[bool]
    verifies: Mapped[bool]
    """It serves as the verification test of its period, whatever its kind."""
    net_mw: Mapped[Decimal]
    corrected_mw: Mapped[Decimal | None]
    claimed_mw: Mapped[Decimal]
    shortfall_mw: Mapped[Decimal | None]
    submitted: Mapped[dict[str, Any]]


class RecordedSummer(Record, OfResource, Base):
    """A summer's result that was judged elsewhere. The latest for a component and year holds."""

    __tablename__ = "recorded_summers"

    component: Mapped[int]
    year: Mapped[int]
    corrected_mw: Mapped[Decimal | None]
    source: Mapped[str]


class ExceptionRequest(Judged, Record, OfResource, Base):
    """A request, or the answer that replaces it."""

    __tablename__ = "test_exceptions"

    kind: Mapped[str]
    season: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    may_remedy: Mapped[bool]
    submitted: Mapped[dict[str, Any]]
    answer: Mapped[str | None]


class SimultaneousOrder(Judged, Record, OfResource, Base):
    """One member's copy of an order to test together. The latest ordered for a summer holds."""

    __tablename__ = "simultaneous_test_orders"

    plant: Mapped[str]
    year: Mapped[int]
    members: Mapped[list[str]]
    notified_on: Mapped[date]
    first_day: Mapped[date]
    last_day: Mapped[date]


class PeriodResult(Record, OfResource, Base):
    """What closing a test period found. The latest for a period holds."""

    __tablename__ = "test_period_results"

    season: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))
    status: Mapped[str]
    components: Mapped[list[int]]
    """Those that had to be tested."""
    shortfall_mw: Mapped[Decimal]
    charge_due: Mapped[bool | None]
    basis_hash: Mapped[str]


class Withdrawal(Fact, Base):
    """Sets aside a test, CAPMOD or related record. Ids are unique across tables."""

    __tablename__ = "capability_withdrawals"

    withdrawn_id: Mapped[int] = mapped_column(unique=True)
    reason: Mapped[str]
