from sqlalchemy.orm import Mapped

from app.database.tables import Base, Record


class ReadingChoice(Record, Base):
    """The last choice for a reading holds. With none, the rulebook's own reading does."""

    __tablename__ = "reading_choices"

    reading: Mapped[str]
    takes_other: Mapped[bool]
    reason: Mapped[str]
