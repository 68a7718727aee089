from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Record
from rules import DeliveryYear


class StoredResult(Record, Base):
    """What a study found. It covers every provider's resources, so providers never see it."""

    __tablename__ = "study_results"

    name: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    rulebook: Mapped[str]
    input_hash: Mapped[str] = mapped_column(index=True)
    versions: Mapped[dict[str, Any]]
    result: Mapped[dict[str, Any]]
    ratings: Mapped[dict[str, Any]]
