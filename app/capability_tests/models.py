from datetime import date
from decimal import Decimal
from typing import Any
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, OfResource
from app.records.models import Judged, Withdrawable
from rules import DeliveryYear


class CapabilityTest(Judged, Withdrawable, Fact, Base):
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


class RecordedSummer(Withdrawable, Fact, Base):
    """A summer's result that was judged elsewhere. The latest for a component and year holds."""

    __tablename__ = "recorded_summers"

    component: Mapped[int]
    year: Mapped[int]
    corrected_mw: Mapped[Decimal | None]
    source: Mapped[str]


class ExceptionRequest(Judged, Withdrawable, OfResource, Base):
    """A request, or the answer that replaces it."""

    __tablename__ = "test_exceptions"

    kind: Mapped[str]
    season: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    may_remedy: Mapped[bool]
    submitted: Mapped[dict[str, Any]]
    answer: Mapped[str | None]


class SimultaneousOrder(Judged, Withdrawable, Fact, Base):
    """One member's copy of an order to test together. The latest ordered for a summer holds."""

    __tablename__ = "simultaneous_test_orders"

    plant: Mapped[str]
    year: Mapped[int]
    members: Mapped[list[str]]
    notified_on: Mapped[date]
    first_day: Mapped[date]
    last_day: Mapped[date]


class PeriodResult(Withdrawable, Fact, Base):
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
