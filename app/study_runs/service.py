"""Stored studies, their runs and their results."""

from collections.abc import Sequence

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

from app.database.session import Session
from app.database.tables import among
from app.errors import ConflictError, NotFoundError
from app.files.faults import Fault
from app.jobs import service as jobs
from app.jobs.models import Job
from app.jobs.schemas import JobOut
from app.study_runs.models import StoredResult, StoredStudy
from app.study_runs.schemas import StudyOut

KIND = "study"


class StudyNotFoundError(NotFoundError):
    pass


class StudyRunningError(ConflictError):
    pass


class StudyNotRunningError(ConflictError):
    pass


def get(session: Session, study_id: int | None) -> StoredStudy:
    stored = session.scalars(sa.select(StoredStudy).filter_by(id=study_id)).first()
    if stored is None:
        raise StudyNotFoundError(f"there is no study {study_id}")
    return stored


def result_of(session: Session, study_id: int) -> StoredResult:
    if result := session.get(StoredResult, study_id):
        return result
    job = status(session, study_id).job
    reason = jobs.state(job) if job else "it has not been run"
    raise jobs.NoResultError(f"study {study_id} has no result: {reason}")


def status(session: Session, study_id: int) -> StudyOut:
    return shown(session, [get(session, study_id)])[0]


def shown(session: Session, studies: Sequence[StoredStudy]) -> list[StudyOut]:
    ids = [study.id for study in studies]
    latest = (
        sa.select(Job)
        .where(Job.kind == KIND, among(Job.study_id, ids))
        .ext(distinct_on(Job.study_id))
        .order_by(Job.study_id, Job.id.desc())
    )
    runs = {job.study_id: job for job in jobs.shown(session, session.scalars(latest).all())}
    # Asked for after the jobs, so that a job that has succeeded never shows without its result.
    done = set(session.scalars(sa.select(StoredResult.id).where(among(StoredResult.id, ids))))
    return [_shown(study, runs.get(study.id), study.id in done) for study in studies]


def _shown(study: StoredStudy, job: JobOut | None, has_result: bool) -> StudyOut:
    derived = {
        "status": job.status if job and not has_result else "succeeded",
        "job": job,
        "warnings": [str(Fault(**warning)) for warning in study.warnings],
    }
    own = {name: getattr(study, name) for name in StudyOut.model_fields.keys() - derived.keys()}
    return StudyOut.model_validate(own | derived)


def start(session: Session, stored: StoredStudy) -> StudyOut:
    """Queue a study, unless it has its result or is on the way to one."""
    study = status(session, stored.id)
    has_result = session.get(StoredResult, stored.id) is not None
    if not has_result and (study.job is None or study.job.ended_at):
        run_again(session, stored.id)
    return status(session, stored.id)


def run_again(session: Session, study_id: int) -> JobOut:
    job = status(session, study_id).job
    if job and job.ended_at is None:
        raise StudyRunningError(f"study {study_id} is {job.status} already, as job {job.id}")
    return jobs.enqueue(session, KIND, {}, study_id=study_id)


def cancel(session: Session, study_id: int) -> StudyOut:
    job = status(session, study_id).job
    if job is None:
        raise StudyNotRunningError(f"study {study_id} was run by a command, and has ended")
    jobs.cancel(session, job.id)
    return status(session, study_id)
