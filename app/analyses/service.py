"""Queues analyses of stored studies, and reads their answers."""

from app.analyses import schemas
from app.database.session import Session
from app.errors import NotFoundError
from app.fields import Schema
from app.jobs import service as jobs
from app.jobs.schemas import JobOut
from app.study_runs import service as studies

Answer = (
    schemas.Attribution
    | schemas.Fragility
    | schemas.WhatIf
    | schemas.Durations
    | schemas.Penetration
    | schemas.PreciseRun
)
_ANSWERS: dict[str, type[Answer]] = {
    "attribution": schemas.Attribution,
    "fragility": schemas.Fragility,
    "what_if": schemas.WhatIf,
    "durations": schemas.Durations,
    "penetration": schemas.Penetration,
    "precision": schemas.PreciseRun,
}


class AnalysisNotFoundError(NotFoundError):
    pass


def start(session: Session, study_id: int, kind: str, asked: Schema) -> JobOut:
    stored = studies.get(session, study_id)
    arguments = asked.model_dump(mode="json", exclude_none=True)
    return jobs.enqueue(session, kind, arguments, study_id=stored.id)


def answer(session: Session, job_id: int) -> Answer:
    kind = jobs.get(session, job_id).kind
    if kind not in _ANSWERS:
        raise AnalysisNotFoundError(f"job {job_id} is not an analysis, but of the kind {kind}")
    return _ANSWERS[kind].model_validate(jobs.result(session, job_id))
