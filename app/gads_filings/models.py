from datetime import date
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, OfResource, Record


class GadsFiling(Record, OfResource, Base):
    """A filing or revision of one month. A row with no `filed_on` withdraws those before it."""

    __tablename__ = "gads_filings"

    month: Mapped[date]
    filed_on: Mapped[date | None]
    status: Mapped[str]
    document_id: Mapped[int | None] = mapped_column(ForeignKey("documents.id"))
    reason: Mapped[str | None]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
