from typing import Any

from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Stamped


class StoredResponse(Stamped, Base):
    """The answer to a write that carried an `Idempotency-Key`, kept with the write itself."""

    __tablename__ = "stored_responses"

    caller: Mapped[str] = mapped_column(primary_key=True)
    idempotency_key: Mapped[str] = mapped_column(primary_key=True)
    request_hash: Mapped[str]
    status: Mapped[int]
    headers: Mapped[dict[str, Any]]
    body: Mapped[bytes]
