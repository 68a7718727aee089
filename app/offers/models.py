from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from app.database.tables import Base, OfResource, Record
from app.records.models import Withdrawable
from rules import DeliveryYear


class OfferClearing(Record, OfResource, Base):
    """An auction's result. The last one holds."""

    __tablename__ = "offer_clearings"

    offer_id: Mapped[int] = mapped_column(ForeignKey("offers.id"), index=True)
    cleared_mw: Mapped[Decimal]


class Offer(Withdrawable, OfResource, Base):
    __tablename__ = "offers"

    delivery_year: Mapped[DeliveryYear] = mapped_column(index=True)
    kind: Mapped[str]
    auction: Mapped[str | None]
    ucap_mw: Mapped[Decimal]
    must_offer: Mapped[bool | None]
    accepted: Mapped[bool]
    reasons: Mapped[list[str]]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
    clearings: Mapped[list[OfferClearing]] = relationship(
        lazy="selectin", order_by=OfferClearing.id
    )

    @property
    def status(self) -> str:
        if not self.accepted:
            return "refused"
        if self.withdrawn_because:
            return "withdrawn"
        return "cleared" if self.clearings else "accepted"

    @property
    def held_mw(self) -> Decimal:
        if self.withdrawn_because or not self.accepted:
            return Decimal(0)
        return self.clearings[-1].cleared_mw if self.clearings else self.ucap_mw
