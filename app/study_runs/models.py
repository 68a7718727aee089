"""A study covers every provider's resources, so providers never see any of these."""

from typing import Any

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Record
from rules import DeliveryYear


class StoredStudy(Record, Base):
    """Inputs that are frozen: nothing recorded later changes them."""

    __tablename__ = "studies"

    name: Mapped[str]
    method: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    rulebook: Mapped[str]
    source: Mapped[str]
    input_hash: Mapped[str] = mapped_column(unique=True)
    """Of the next three together."""
    digest: Mapped[str]
    versions: Mapped[dict[str, Any]]
    other_readings: Mapped[list[str]]
    fact_ids: Mapped[list[int]] = mapped_column(deferred=True)
    """The records of the registry that it was built from."""
    warnings: Mapped[list[Any]]


class FolderPart(Record, Base):
    """In order of id, a study's parts make a zip of its folder. One value could not hold it."""

    __tablename__ = "study_folder_parts"

    study_id: Mapped[int] = mapped_column(ForeignKey("studies.id"), index=True)
    content: Mapped[bytes]


class StoredResult(Record, Base):
    """What a study found. A study has only one, so the two share an id."""

    __tablename__ = "study_results"

    name: Mapped[str]
    delivery_year: Mapped[DeliveryYear]
    rulebook: Mapped[str]
    input_hash: Mapped[str] = mapped_column(index=True)
    versions: Mapped[dict[str, Any]]
    """Those that it ran under."""
    result: Mapped[dict[str, Any]]
    ratings: Mapped[dict[str, Any]]
