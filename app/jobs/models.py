from typing import Any

from sqlalchemy import Double, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from app.database.tables import Base, Record


class Job(Record, Base):
    __tablename__ = "jobs"

    kind: Mapped[str]
    study_id: Mapped[int | None] = mapped_column(ForeignKey("studies.id"), index=True)
    arguments: Mapped[dict[str, Any]]


class JobEnding(Record, Base):
    """A job ends once. Of a result and a cancellation that race, the first to be written holds."""

    __tablename__ = "job_endings"

    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), unique=True)
    status: Mapped[str]
    cause: Mapped[str | None]
    result: Mapped[dict[str, Any]] = mapped_column(deferred=True)


class JobProgress(Base):
    """Not a record: it is overwritten as the job runs, without waiting for the writer's turn."""

    __tablename__ = "job_progress"

    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), primary_key=True)
    attempts: Mapped[int]
    step: Mapped[str | None]
    """None while it waits for a worker."""
    fraction: Mapped[float] = mapped_column(Double)
