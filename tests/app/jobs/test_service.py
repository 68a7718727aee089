import pytest
import sqlalchemy as sa

from app.errors import InvalidInputError
from app.jobs import process, progress, service
from app.jobs.kinds import kind
from tests.app.fleet import ok


@kind("test_division")
def divide(run):
    run.on_progress("Dividing", 0.5)
    if run.job.arguments["by"] < 0:
        raise InvalidInputError("by is negative")
    return {"quotient": 12 / run.job.arguments["by"]}


def enqueue(database, by, kind="test_division"):
    with database.writing() as session:
        return service.enqueue(session, kind, {"by": by}).id


def test_any_kind_of_work_has_a_status_progress_and_a_result(database, planner):
    job_id = enqueue(database, by=4)
    url = f"/v1/jobs/{job_id}"
    assert ok(planner.get(url))["status"] == "queued"
    assert planner.get(f"{url}/result").status_code == 409

    progress.begin(database, job_id)
    progress.reporter(database, job_id)("Dividing", 0.25)
    job = ok(planner.get(url))
    assert (job["status"], job["progress"]) == ("running", {"step": "Dividing", "fraction": 0.25})

    process.execute(database, job_id)
    assert ok(planner.get(f"{url}/result")) == {"quotient": 3}
    assert planner.post(f"{url}/cancellation").status_code == 409
    (job,) = ok(planner.get("/v1/jobs", params={"kind": "test_division"}))["items"]
    assert (job["status"], job["progress"], job["attempts"]) == ("succeeded", None, 1)


def test_a_failure_keeps_its_cause_but_not_our_traceback(database, planner):
    for job_id, cause in [
        (enqueue(database, by=-1), "by is negative"),
        (enqueue(database, by=0), "the fault is ours, and it has been logged"),
        (enqueue(database, by=1, kind="later"), "has no jobs of the kind later"),
    ]:
        process.execute(database, job_id)
        job = ok(planner.get(f"/v1/jobs/{job_id}"))
        assert job["status"] == "failed"
        assert job["cause"].endswith(cause)


def test_a_job_is_queued_only_if_its_transaction_commits(database):
    def enqueue_and_refuse():
        with database.writing() as session:
            service.enqueue(session, "test_division", {})
            raise InvalidInputError("on second thoughts")

    with pytest.raises(InvalidInputError):
        enqueue_and_refuse()
    kept = enqueue(database, by=1)

    with database.engine.connect() as connection:
        queued = connection.scalars(sa.text("SELECT args FROM procrastinate_jobs")).all()
    assert queued == [{"job_id": kept}]
