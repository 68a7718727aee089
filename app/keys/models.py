from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Record


class ApiKey(Record, Base):
    __tablename__ = "api_keys"

    name: Mapped[str]
    role: Mapped[str]
    provider: Mapped[str | None]
    secret_hash: Mapped[str] = mapped_column(unique=True)
    expires_at: Mapped[datetime]


class KeyRevocation(Record, Base):
    __tablename__ = "key_revocations"

    key_id: Mapped[int] = mapped_column(ForeignKey("api_keys.id"), unique=True)
