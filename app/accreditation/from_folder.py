"""The main job: register a study's fleet, run it, post its ratings and accredit."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.accreditation import factors, service
from app.accreditation.models import Accreditation
from app.database.connection import Database
from app.postings import service as postings
from app.readings.service import other_readings
from app.resources import service as resources
from app.studies.study import Study
from app.study_runs import service as studies
from app.study_runs.models import StoredResult
from app.terminal import OnProgress


@dataclass(frozen=True)
class Outcome:
    study: StoredResult
    accreditations: Sequence[Accreditation]
    new_accreditations: int
    posting_applies: bool
    """False where a final posting outranks this preliminary one."""


def accredit_study(database: Database, study: Study, on_progress: OnProgress) -> Outcome:
    year = study.settings.delivery_year
    # The simulation runs before we take our turn to write, so it keeps nobody waiting.
    with database.session() as session:
        readings = other_readings(session)
        result = studies.find_result(session, study, readings)
    result = result or studies.compute_result(study, readings, on_progress)
    on_progress("Accrediting", 0)
    with database.writing() as session:
        result = studies.find_result(session, study, readings) or result
        session.add(result)
        resources.adopt(session, study.resources, year)
        posting = postings.add_from_study(session, result, "preliminary")
        ids = [description.id for description in study.resources]
        new = service.accredit(session, year, ids)
        others = set(resources.all_ids(session)) - set(ids)
        new += service.refresh(session, others, [year])
        applies = postings.current(session, year) is posting
        return Outcome(result, factors.latest(session, year, ids), new, applies)
