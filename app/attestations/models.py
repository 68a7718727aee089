from datetime import date
from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact
from app.records.models import Withdrawable
from rules import DeliveryYear


class Attestation(Withdrawable, Fact, Base):
    """Of the accepted ones that cover a year, the last holds."""

    __tablename__ = "attestations"

    first_year: Mapped[DeliveryYear]
    last_year: Mapped[DeliveryYear]
    auction: Mapped[dict[str, Any] | None]
    submitted_on: Mapped[date]
    capable: Mapped[bool]
    capability: Mapped[dict[str, Any] | None]
    documentation: Mapped[str | None]
    accepted: Mapped[bool]
    reasons: Mapped[list[str]]
    deadline: Mapped[date | None]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
