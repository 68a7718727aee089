from typing import Any

from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Record
from rules import DeliveryYear


class AuctionEdit(Record, Base):
    """The last edit of an auction holds, over the shipped dates. One with no dates removes it."""

    __tablename__ = "auction_edits"

    delivery_year: Mapped[DeliveryYear]
    name: Mapped[str]
    dates: Mapped[dict[str, Any] | None] = mapped_column(JSON(none_as_null=True))
