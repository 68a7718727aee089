from typing import Any

import sqlalchemy as sa

from app.callers import Role
from app.fields import Name, RecordId
from app.jobs import service
from app.jobs.models import Job
from app.jobs.schemas import JobOut
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Jobs")

READERS = allow(Role.PLANNER, Role.AUDITOR)


@router.get("/jobs", openapi_extra=READERS)
def list_jobs(
    session: Reading, paging: Paging, kind: Name | None = None, study_id: RecordId | None = None
) -> Page[JobOut]:
    """Jobs, newest first."""
    filters = {"kind": kind, "study_id": study_id}
    query = sa.select(Job).filter_by(**{k: v for k, v in filters.items() if v is not None})
    page = paging.page(session, query, Job.id, lambda job: job, newest_first=True)
    return Page(items=service.shown(session, page.items), next_cursor=page.next_cursor)


@router.get("/jobs/{job_id}", openapi_extra=READERS)
def get_job(session: Reading, job_id: RecordId) -> JobOut:
    """A job's status: its progress while it runs, and the cause if it failed."""
    return service.status(session, job_id)


@router.get("/jobs/{job_id}/result", openapi_extra=READERS)
def get_job_result(session: Reading, job_id: RecordId) -> dict[str, Any]:
    """What a job found, once it has succeeded. The shape depends on its kind."""
    return service.result(session, job_id)


@router.post("/jobs/{job_id}/cancellation", openapi_extra=allow(Role.PLANNER))
def cancel_job(session: Writing, job_id: RecordId) -> JobOut:
    """Stop a job that is queued or running. It stores nothing."""
    return service.cancel(session, job_id)
