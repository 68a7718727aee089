from datetime import date
from uuid import UUID

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, OfResource
from app.records.models import Withdrawable


class GadsFiling(Withdrawable, OfResource, Base):
    """A filing or revision of one month. It is as timely as the first that stands."""

    __tablename__ = "gads_filings"

    month: Mapped[date]
    filed_on: Mapped[date]
    status: Mapped[str]
    document_id: Mapped[int | None] = mapped_column(ForeignKey("documents.id"))
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"))
