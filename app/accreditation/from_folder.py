"""The main job: register a study's fleet, run it, post its ratings and accredit."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.accreditation import factors, service
from app.accreditation.models import Accreditation
from app.database.connection import Database
from app.database.session import Session
from app.errors import InvalidInputError
from app.postings import service as postings
from app.readings.service import other_readings
from app.resources import service as resources
from app.resources.description import Description
from app.studies.study import Study
from app.study_runs import frozen, results
from app.study_runs.models import StoredResult
from app.study_runs.registry import component_orders
from app.terminal import OnProgress


class NothingToPostError(InvalidInputError):
    pass


@dataclass(frozen=True)
class Outcome:
    study: StoredResult
    accreditations: Sequence[Accreditation]
    new_accreditations: int
    posting_applies: bool
    """False where a final posting outranks this preliminary one."""


def accredit_study(database: Database, study: Study, on_progress: OnProgress) -> Outcome:
    year = study.settings.delivery_year
    if study.settings.method == "adequacy":
        file, row = study.origin.setting("method")
        raise NothingToPostError(
            f"{file}, row {row}: an adequacy study rates nothing; "
            "accrediting needs the method marginal or average"
        )
    # The simulation runs before we take our turn to write, so it keeps nobody waiting.
    with database.session() as session:
        readings = other_readings(session)
        stored = frozen.find(session, study, readings)
        result = session.get(StoredResult, stored.id) if stored else None
    result = result or results.compute(study, readings, on_progress)
    on_progress("Accrediting", 0)
    with database.writing() as session:
        stored = frozen.freeze(session, study, readings, "folder")
        # The export of a registry's study has its amendments in it, which must not count twice.
        if stored.source == "folder":
            resources.adopt(session, _in_registered_order(session, study), year)
        result = results.keep(session, stored, study, result)
        posting = postings.add_from_study(session, result, "preliminary")
        postings.add_forecast(session, result, session.today)
        ids = [description.id for description in study.resources]
        new = service.accredit(session, year, ids)
        new += service.refresh(session, set(resources.all_ids(session)) - set(ids), [year])
        # Its adjustments carry over into the other years, which its forecast may also rate.
        if other_years := set(postings.years(session)) - {year}:
            new += service.refresh(session, years=other_years)
        applies = postings.current(session, year) is posting
        return Outcome(result, factors.latest(session, year, ids), new, applies)


def _in_registered_order(session: Session, study: Study) -> list[Description]:
    """A folder's rows have no order, and meters count on that of a registered hybrid."""
    fleet = {resource.id: resource for resource in study.resources}
    orders = component_orders(session, study.resources, study.settings.delivery_year)
    for resource_id, order in orders.items():
        components = [fleet[resource_id].components[at] for at in order]
        fleet[resource_id] = fleet[resource_id].model_copy(update={"components": components})
    return list(fleet.values())
