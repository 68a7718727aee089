"""Each analysis as a job on a stored study. Its answer is the job's result, and nothing more."""

from collections.abc import Callable
from typing import TypeVar

from app.analyses import attribution, durations, fragility, penetration, schemas, what_if
from app.analyses.precision import run_to_precision
from app.analyses.runner import Runner, UnanswerableError
from app.fields import Schema
from app.jobs.kinds import Json, Run, kind
from app.studies.study import Study
from app.study_runs import frozen
from app.study_runs import service as studies

Asked = TypeVar("Asked", bound=Schema)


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


def _as_job(
    name: str, request: type[Asked], analyse: Callable[[Study, Asked, Runner], Schema]
) -> None:
    @kind(name)
    def work(run: Run) -> Json:
        study, runner = _open(run, run.job.study_id)
        return analyse(study, request(**run.job.arguments), runner).model_dump(mode="json")


_as_job("fragility", schemas.FragilityRequest, fragility.examine)
_as_job("what_if", schemas.WhatIfRequest, what_if.suppose)
_as_job("durations", schemas.DurationsRequest, durations.compare)
_as_job("penetration", schemas.PenetrationRequest, penetration.sweep)


@kind("precision")
def refine(run: Run) -> Json:
    study, runner = _open(run, run.job.study_id)
    asked = schemas.PrecisionRequest(**run.job.arguments)
    return run_to_precision(study, asked, runner).to_json()
