from typing import Any
from uuid import UUID

from sqlalchemy import ForeignKey, Index, Uuid, text
from sqlalchemy.dialects.postgresql import ARRAY
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, OfResource, Stamped
from rules import DeliveryYear

IS_CONTESTED = text("contested <> '{}'")
_SEARCHED = {
    "rule": ("outcome", "delivery_year"),
    "outcome": ("rule", "delivery_year"),
    "delivery_year": ("rule", "outcome"),
}


class RulebookText(Stamped, Base):
    """A rulebook as it stood, so that a decision replays under the rules that made it."""

    __tablename__ = "rulebook_texts"

    hash: Mapped[str] = mapped_column(primary_key=True)
    rulebook: Mapped[str]
    sources: Mapped[dict[str, Any]]


class Decision(Stamped, OfResource, Base):
    __tablename__ = "decisions"
    __table_args__ = (
        Index(None, "resource_id", "sequence"),
        # Each covers the other criteria, so that a search reads only the rows that it returns.
        *(
            Index(None, name, "sequence", postgresql_include=[*others, "resource_id"])
            for name, others in _SEARCHED.items()
        ),
        Index(None, "recorded_at", "sequence"),
        Index(
            "decisions_contested_ix",
            "sequence",
            postgresql_include=["contested", *_SEARCHED, "resource_id"],
            postgresql_where=IS_CONTESTED,
        ),
    )

    id: Mapped[UUID] = mapped_column(primary_key=True)
    sequence: Mapped[int] = mapped_column(unique=True)
    resource_id: Mapped[str | None] = mapped_column(ForeignKey("resources.id"))  # type: ignore[assignment]
    delivery_year: Mapped[DeliveryYear]
    rule: Mapped[str]
    outcome: Mapped[str]
    explanation: Mapped[str]
    inputs: Mapped[dict[str, Any]]
    outputs: Mapped[dict[str, Any]]
    trace: Mapped[list[Any]]
    citations: Mapped[list[Any]]
    contested: Mapped[list[str]]
    other_readings: Mapped[list[str]]
    fact_ids: Mapped[list[int]]
    rests_on: Mapped[list[UUID]] = mapped_column(ARRAY(Uuid))
    rulebook: Mapped[str]
    rulebook_hash: Mapped[str] = mapped_column(ForeignKey("rulebook_texts.hash"))
    engine_version: Mapped[str]
    digest: Mapped[str]
    previous_hash: Mapped[str]
    hash: Mapped[str]
