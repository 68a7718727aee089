from datetime import date
from decimal import Decimal

from sqlalchemy.orm import Mapped

from app.database.tables import Base, Fact
from app.records.models import Judged, Withdrawable


class Capmod(Judged, Withdrawable, Fact, Base):
    """Either a change of so many MW, or a cut to a ceiling."""

    __tablename__ = "capmods"

    cause: Mapped[str]
    effective_on: Mapped[date]
    change_mw: Mapped[Decimal | None]
    ceiling_mw: Mapped[Decimal | None]
    opening_mw: Mapped[Decimal]
    """The ICAP that the resource had without a ledger. The earliest entry's opens the ledger."""
    source_id: Mapped[int | None]
    """The record that called for a cut."""
