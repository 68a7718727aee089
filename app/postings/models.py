from datetime import date
from decimal import Decimal
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, OfResource, Record
from app.records.models import Withdrawable
from rules import DeliveryYear


class Posting(Withdrawable, Base):
    __tablename__ = "postings"

    delivery_year: Mapped[DeliveryYear] = mapped_column(index=True)
    status: Mapped[str]
    posted_on: Mapped[date]
    auction: Mapped[str | None]
    title: Mapped[str]
    source: Mapped[str]
    rulebook: Mapped[str]
    study_id: Mapped[int | None] = mapped_column(ForeignKey("study_results.id"))
    class_ratings: Mapped[dict[str, Any]]
    decision_id: Mapped[UUID | None] = mapped_column(ForeignKey("decisions.id"))


class PostedResourceRating(Record, OfResource, Base):
    """A performance adjustment or resource-specific ELCC. It holds only in the class it was for."""

    __tablename__ = "posted_resource_ratings"

    posting_id: Mapped[int] = mapped_column(ForeignKey("postings.id"), index=True)
    elcc_class: Mapped[str | None]
    rating: Mapped[dict[str, Any]]
    source: Mapped[str] = mapped_column(default="study")


class FloorTable(Fact, Base):
    """Guaranteed minimum ratings. The last table that was issued to a resource holds."""

    __tablename__ = "floor_tables"

    cohort: Mapped[int]
    elcc_class: Mapped[str | None]
    nameplate_mw: Mapped[Decimal]
    floors: Mapped[list[Any]]
    ground: Mapped[str | None]
    status: Mapped[str]
    reasons: Mapped[list[str]]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
