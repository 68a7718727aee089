from app.analyses import schemas, service
from app.analyses.own_elcc import own_elccs
from app.callers import Role
from app.fields import RecordId
from app.jobs.schemas import JobOut
from app.study_runs import service as studies
from app.study_runs.intake import check_draws
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Analyses")

READERS = allow(Role.PLANNER, Role.AUDITOR)
PLANNERS = allow(Role.PLANNER)


@router.get("/studies/{study_id}/marginal-elcc", openapi_extra=READERS)
def get_own_elccs(session: Reading, study_id: RecordId) -> schemas.OwnElccs:
    """Each resource's own marginal ELCC, beside the value that its class gives it."""
    return own_elccs(studies.result_of(session, study_id).result)


@router.post("/studies/{study_id}/attributions", status_code=202, openapi_extra=PLANNERS)
def attribute_change(
    session: Writing, study_id: RecordId, body: schemas.AttributionRequest
) -> JobOut:
    """Split the change from an earlier study into load, resource mix, history and settings."""
    studies.get(session, body.before_study_id)
    return service.start(session, study_id, "attribution", body)


@router.post("/studies/{study_id}/fragility", status_code=202, openapi_extra=PLANNERS)
def examine_fragility(
    session: Writing, study_id: RecordId, body: schemas.FragilityRequest
) -> JobOut:
    """Find where the risk lies, and the ratings with each weather year or storm left out."""
    return service.start(session, study_id, "fragility", body)


@router.post("/studies/{study_id}/what-ifs", status_code=202, openapi_extra=PLANNERS)
def ask_what_if(session: Writing, study_id: RecordId, body: schemas.WhatIfRequest) -> JobOut:
    """Run a study as it is and as it would be. The answer can never be published."""
    return service.start(session, study_id, "what_if", body)


@router.post("/studies/{study_id}/durations", status_code=202, openapi_extra=PLANNERS)
def compare_durations(
    session: Writing, study_id: RecordId, body: schemas.DurationsRequest
) -> JobOut:
    """Compare a battery's AUCAP in each duration class."""
    return service.start(session, study_id, "durations", body)


@router.post("/studies/{study_id}/penetration", status_code=202, openapi_extra=PLANNERS)
def sweep_penetration(
    session: Writing, study_id: RecordId, body: schemas.PenetrationRequest
) -> JobOut:
    """Rate a class at each of several sizes."""
    return service.start(session, study_id, "penetration", body)


@router.post("/studies/{study_id}/precision", status_code=202, openapi_extra=PLANNERS)
def run_to_precision(
    session: Writing, study_id: RecordId, body: schemas.PrecisionRequest
) -> JobOut:
    """Run a study with as many draws as a stated standard error needs."""
    check_draws(body.most_draws or 0)
    return service.start(session, study_id, "precision", body)


@router.get("/analyses/{job_id}", openapi_extra=READERS)
def get_analysis(session: Reading, job_id: RecordId) -> service.Answer:
    """The answer of an analysis, once its job has succeeded."""
    return service.answer(session, job_id)
