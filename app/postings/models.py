from datetime import date
from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, OfResource, Record
from rules import DeliveryYear


class Posting(Record, Base):
    __tablename__ = "postings"

    delivery_year: Mapped[DeliveryYear] = mapped_column(index=True)
    status: Mapped[str]
    posted_on: Mapped[date]
    title: Mapped[str]
    source: Mapped[str]
    rulebook: Mapped[str]
    study_id: Mapped[int | None] = mapped_column(ForeignKey("study_results.id"))
    class_ratings: Mapped[dict[str, Any]]


class PostedResourceRating(Record, OfResource, Base):
    """A performance adjustment or resource-specific ELCC. It holds only in the class it was for."""

    __tablename__ = "posted_resource_ratings"

    posting_id: Mapped[int] = mapped_column(ForeignKey("postings.id"), index=True)
    elcc_class: Mapped[str | None]
    rating: Mapped[dict[str, Any]]
