from datetime import date
from typing import Any
from uuid import UUID

import sqlalchemy as sa
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, OfResource, Record
from app.records.models import Withdrawable
from rules import DeliveryYear


class Choice:
    """One of `duration_hours` and `modelling`, as `kind` says."""

    kind: Mapped[str]
    duration_hours: Mapped[int | None]
    modelling: Mapped[str | None]


class ElectionRequest(Choice, Record, OfResource, Base):
    """A first election, or a request for a change. It is pending until it has an answer."""

    __tablename__ = "election_requests"

    initial: Mapped[bool]
    auction: Mapped[dict[str, Any]]
    requested_on: Mapped[date]
    documentation: Mapped[str | None]
    deadline: Mapped[date]
    decide_by: Mapped[date | None]
    effective_delivery_year: Mapped[DeliveryYear | None]
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))


class ElectionAnswer(Record, OfResource, Base):
    __tablename__ = "election_answers"

    request_id: Mapped[int] = mapped_column(sa.ForeignKey("election_requests.id"), unique=True)
    status: Mapped[str]
    answered_on: Mapped[date]
    late: Mapped[bool]
    reasons: Mapped[list[str]]
    effective_delivery_year: Mapped[DeliveryYear | None]
    decision_id: Mapped[UUID | None] = mapped_column(sa.ForeignKey("decisions.id"))


class Election(Choice, Withdrawable, Fact, Base):
    """In force from its first year until the next one starts, even after its term has ended."""

    __tablename__ = "elections"

    request_id: Mapped[int] = mapped_column(sa.ForeignKey("election_requests.id"))
    first_year: Mapped[DeliveryYear]
    term_ends: Mapped[DeliveryYear]
    cuts_short_id: Mapped[int | None] = mapped_column(sa.ForeignKey("elections.id"))
    """The election whose term it ends early, where the rulebook allows that."""
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))


class Facility(Fact, Base):
    """Ties a mixed-technology resource to the stand-alone resources that are the same plant."""

    __tablename__ = "facilities"

    first_year: Mapped[DeliveryYear | None]
    stand_alone_ids: Mapped[list[str]]
    significant_interaction: Mapped[bool]
    reason: Mapped[str]
    may_stand_alone: Mapped[bool]
    decision_id: Mapped[UUID] = mapped_column(sa.ForeignKey("decisions.id"))


# Triggers keep this in step with the elections, and its exclusion constraint refuses an overlap.
sa.Table(
    "election_terms",
    Base.metadata,
    sa.Column("election_id", sa.BigInteger, sa.ForeignKey("elections.id"), primary_key=True),
    sa.Column("resource_id", sa.Text, nullable=False),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("first_year", sa.Integer, nullable=False),
    sa.Column("last_year", sa.Integer, nullable=False),
)
