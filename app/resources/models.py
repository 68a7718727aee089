from datetime import date
from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact, Stamped


class Resource(Stamped, Base):
    """An identity. Its name and provider follow its latest description, which keeps the history."""

    __tablename__ = "resources"

    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str | None]
    provider: Mapped[str | None] = mapped_column(index=True)


class ResourceDescription(Fact, Base):
    """Where periods overlap, the row recorded last holds. An absent date is an open end."""

    __tablename__ = "resource_descriptions"

    effective_from: Mapped[date | None]
    effective_to: Mapped[date | None]
    description: Mapped[dict[str, Any]]
