"""Queues, shows and ends jobs. procrastinate only delivers them: these tables say how they are."""

from collections.abc import Sequence
from typing import Any

import procrastinate
import sqlalchemy as sa

from app.database.session import Session
from app.database.tables import among
from app.errors import ConflictError, NotFoundError
from app.jobs.models import Job, JobEnding, JobProgress
from app.jobs.schemas import Ending, JobOut, Progress

TASK = "run_job"

# It opens no connection of its own, as it is always handed the caller's.
_QUEUE = procrastinate.App(connector=procrastinate.SyncPsycopgConnector())


class JobNotFoundError(NotFoundError):
    pass


class JobEndedError(ConflictError):
    pass


class NoResultError(ConflictError):
    pass


def enqueue(
    session: Session, kind: str, arguments: dict[str, Any], *, study_id: int | None = None
) -> JobOut:
    """No worker sees the job unless the caller's transaction commits."""
    job = Job(kind=kind, study_id=study_id, arguments=arguments)
    session.add(job)
    session.flush()
    connection = session.connection().connection.driver_connection
    _QUEUE.configure_task(TASK, connection=connection).defer(job_id=job.id)
    return shown(session, [job])[0]


def get(session: Session, job_id: int) -> Job:
    job = session.get(Job, job_id)
    if job is None:
        raise JobNotFoundError(f"there is no job {job_id}")
    return job


def status(session: Session, job_id: int) -> JobOut:
    return shown(session, [get(session, job_id)])[0]


def shown(session: Session, jobs: Sequence[Job]) -> list[JobOut]:
    ids = [job.id for job in jobs]
    endings = session.scalars(sa.select(JobEnding).where(among(JobEnding.job_id, ids)))
    ended = {row.job_id: row for row in endings}
    progress = session.scalars(sa.select(JobProgress).where(among(JobProgress.job_id, ids)))
    begun = {row.job_id: row for row in progress}
    return [_shown(job, begun.get(job.id), ended.get(job.id)) for job in jobs]


def _shown(job: Job, begun: JobProgress | None, ending: JobEnding | None) -> JobOut:
    progress = Progress.model_validate(begun) if begun and begun.step and not ending else None
    own = {column.name: getattr(job, column.name) for column in Job.__table__.columns}
    return JobOut(
        **own,
        status=ending.status if ending else "running" if progress else "queued",
        progress=progress,
        attempts=begun.attempts if begun else 0,
        cause=ending.cause if ending else None,
        ended_at=ending.recorded_at if ending else None,
    )


def ending_of(session: Session, job_id: int) -> JobEnding | None:
    return session.scalars(sa.select(JobEnding).where(JobEnding.job_id == job_id)).first()


def result(session: Session, job_id: int) -> dict[str, Any]:
    ending = ending_of(session, job_id)
    if ending is None or ending.status != "succeeded":
        raise NoResultError(f"job {job_id} has no result: {state(status(session, job_id))}")
    return ending.result


def state(job: JobOut) -> str:
    return f"its status is {job.status}" + (f" ({job.cause})" if job.cause else "")


def cancel(session: Session, job_id: int) -> JobOut:
    """It ends here and now. A worker that has it notices, and kills its process."""
    job = status(session, job_id)
    if job.ended_at is None:
        end(session, job_id, "cancelled", cause=f"cancelled by {session.caller.name}")
    elif job.status != "cancelled":
        raise JobEndedError(f"job {job_id} has ended already: {state(job)}")
    return status(session, job_id)


def end(
    session: Session,
    job_id: int,
    ending: Ending,
    *,
    cause: str | None = None,
    result: dict[str, Any] | None = None,
) -> None:
    """Does nothing to a job that has ended."""
    if ending_of(session, job_id) is None:
        session.add(JobEnding(job_id=job_id, status=ending, cause=cause, result=result or {}))
        session.flush()
