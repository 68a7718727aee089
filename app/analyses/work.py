"""Each analysis as a job on a stored study. Its answer is the job's result, and nothing more."""

from app.analyses import attribution, durations, fragility, penetration, schemas, what_if
from app.analyses.precision import run_to_precision
from app.analyses.runner import Runner, UnanswerableError
from app.jobs.kinds import Json, Run, kind
from app.studies.study import Study
from app.study_runs import frozen
from app.study_runs import service as studies


def _open(run: Run, study_id: int | None) -> tuple[Study, Runner]:
    run.on_progress("Reading the study", 0)
    with run.database.session() as session:
        stored = studies.get(session, study_id)
        return frozen.thaw(session, stored), Runner(run.on_progress, stored.other_readings)


@kind("attribution")
def attribute(run: Run) -> Json:
    asked = schemas.AttributionRequest(**run.job.arguments)
    before, earlier_runner = _open(run, asked.before_study_id)
    after, runner = _open(run, run.job.study_id)
    if set(earlier_runner.other_readings) != set(runner.other_readings):
        raise UnanswerableError("the studies were frozen under different readings of the rules")
    return attribution.attribute(before, after, asked, runner).model_dump(mode="json")


@kind("fragility")
def examine(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.FragilityRequest(**run.job.arguments)
    return fragility.examine(study, asked, runner).model_dump(mode="json")


@kind("what_if")
def suppose(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.WhatIfRequest(**run.job.arguments)
    return what_if.suppose(study, asked, runner).model_dump(mode="json")


@kind("durations")
def compare(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.DurationsRequest(**run.job.arguments)
    return durations.compare(study, asked, runner).model_dump(mode="json")


@kind("penetration")
def sweep(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.PenetrationRequest(**run.job.arguments)
    return penetration.sweep(study, asked, runner).model_dump(mode="json")


@kind("precision")
def refine(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.PrecisionRequest(**run.job.arguments)
    return run_to_precision(study, asked, runner).to_json()
