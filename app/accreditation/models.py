from decimal import Decimal
from uuid import UUID

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, OfResource, Record
from app.decisions.drafts import rules_changed
from rules import DeliveryYear


class Accreditation(Record, OfResource, Base):
    """The last row of a resource and year holds. One that another supersedes is stale."""

    __tablename__ = "accreditations"
    __table_args__ = (
        Index(None, "delivery_year", "resource_id", "id"),
        Index(None, "delivery_year", "id"),
    )

    delivery_year: Mapped[DeliveryYear]
    posting_id: Mapped[int] = mapped_column(ForeignKey("postings.id"))
    ratings_source: Mapped[str]
    decision_id: Mapped[UUID] = mapped_column(ForeignKey("decisions.id"), unique=True)
    status: Mapped[str]
    elcc_class: Mapped[str | None]
    effective_nameplate_mw: Mapped[Decimal | None]
    icap_mw: Mapped[Decimal | None]
    cir_mw: Mapped[Decimal | None]
    aucap_mw: Mapped[Decimal | None]
    aucap_factor: Mapped[Decimal | None]
    adjustment_assumed: Mapped[bool]
    reason: Mapped[str | None]
    contested: Mapped[list[str]]
    rulebook: Mapped[str]
    rulebook_hash: Mapped[str]
    engine_version: Mapped[str]
    basis_hash: Mapped[str]
    supersedes_id: Mapped[int | None] = mapped_column(ForeignKey("accreditations.id"), unique=True)

    @property
    def rules_changed(self) -> bool:
        return rules_changed(self.rulebook, self.rulebook_hash, self.engine_version)
