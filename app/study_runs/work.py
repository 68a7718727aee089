from app.database.session import Session
from app.jobs.kinds import Finish, Json, Run, kind
from app.study_runs import frozen, results, service


@kind(service.KIND)
def run_stored_study(run: Run) -> Finish:
    """The first run to end gives the study its result. A later one is compared with it."""
    run.on_progress("Reading the study", 0)
    with run.database.session() as session:
        stored = service.get(session, run.job.study_id)
        study = frozen.thaw(session, stored)
    result = results.compute(study, stored.other_readings, run.on_progress)

    def finish(session: Session) -> Json:
        first = results.keep(session, stored, study, result)
        return {"study_id": stored.id} if first is result else results.comparison(first, result)

    return finish
