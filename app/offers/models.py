from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database.tables import Base, OfResource, Record
from rules import DeliveryYear


class OfferChange(Record, OfResource, Base):
    """An auction's result, or a withdrawal. The last says how much of the offer still counts."""

    __tablename__ = "offer_changes"

    offer_id: Mapped[int] = mapped_column(ForeignKey("offers.id"), index=True)
    status: Mapped[str]
    held_mw: Mapped[Decimal]
    reason: Mapped[str | None]


class Offer(Record, OfResource, Base):
    __tablename__ = "offers"

    delivery_year: Mapped[DeliveryYear] = mapped_column(index=True)
    kind: Mapped[str]
    auction: Mapped[str | None]
    ucap_mw: Mapped[Decimal]
    must_offer: Mapped[bool | None]
    accepted: Mapped[bool]
    reasons: Mapped[list[str]]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
    changes: Mapped[list[OfferChange]] = relationship(lazy="selectin", order_by=OfferChange.id)

    @property
    def status(self) -> str:
        if self.changes:
            return self.changes[-1].status
        return "accepted" if self.accepted else "refused"

    @property
    def held_mw(self) -> Decimal:
        if self.changes:
            return self.changes[-1].held_mw
        return self.ucap_mw if self.accepted else Decimal(0)
