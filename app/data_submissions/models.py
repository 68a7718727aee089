from datetime import date
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database.tables import Base, Fact, OfResource, Record
from rules import DeliveryYear


class Document(Record, OfResource, Base):
    __tablename__ = "documents"

    name: Mapped[str]
    sha256: Mapped[str]
    size_bytes: Mapped[int]
    content: Mapped[bytes] = mapped_column(deferred=True)


class Validation(Fact, Base):
    """PJM's answer to a submission. The last one holds."""

    __tablename__ = "data_validations"

    submission_id: Mapped[int] = mapped_column(ForeignKey("data_submissions.id"), index=True)
    status: Mapped[str]
    invalid_items: Mapped[list[str]]
    valid_through: Mapped[DeliveryYear]
    answered_on: Mapped[date]
    late: Mapped[bool]
    reason: Mapped[str | None]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))


class Submission(Record, OfResource, Base):
    """Not a fact: it changes nothing until it is validated."""

    __tablename__ = "data_submissions"

    delivery_year: Mapped[DeliveryYear]
    valid_through: Mapped[DeliveryYear]
    rulebook: Mapped[str]
    auction: Mapped[str]
    submitted_on: Mapped[date]
    deadline: Mapped[date]
    answer_by: Mapped[date]
    series_through: Mapped[date | None]
    circumstances: Mapped[dict[str, Any]]
    values: Mapped[dict[str, Any]]
    feeds: Mapped[list[Any]]
    accepted: Mapped[bool]
    late: Mapped[bool]
    reasons: Mapped[list[str]]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
    validations: Mapped[list[Validation]] = relationship(lazy="selectin", order_by=Validation.id)

    @property
    def status(self) -> str:
        if self.validations:
            return self.validations[-1].status
        return "pending" if self.accepted else "refused"

    def covers(self, year: DeliveryYear) -> bool:
        """As it was requested until PJM answers, and then as PJM found."""
        last_word = self.validations[-1] if self.validations else self
        return self.accepted and self.delivery_year <= year <= last_word.valid_through
