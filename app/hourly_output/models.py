from datetime import datetime

from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Fact
from app.records.models import Withdrawable


class Series(Withdrawable):
    """One upload. For each hour, the last upload that has a value holds."""

    file: Mapped[str]
    first_hour: Mapped[datetime]
    last_hour: Mapped[datetime]
    missing_hours: Mapped[int]
    filled_hours: Mapped[int]
    packed_mw: Mapped[bytes] = mapped_column(deferred=True)


class OutputUpload(Series, Fact, Base):
    __tablename__ = "output_uploads"

    component: Mapped[int | None]
    """Its position in the description, from 0. Without it, the whole resource."""


class LoadUpload(Series, Base):
    __tablename__ = "load_uploads"
