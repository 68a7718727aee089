from app.fields import RecordId, ResourceId
from app.hydro_control import service
from app.hydro_control.models import ControlTest
from app.hydro_control.schemas import ControlTestOut, NewControlTest
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Hydro control")


@router.post("/resources/{id}/hydro-control-tests", status_code=201, openapi_extra=PLANNERS)
def assess_hydro_control(session: Writing, id: ResourceId, body: NewControlTest) -> ControlTestOut:
    """Test reservoir hydro on stored output and system load. A failure reclassifies it."""
    return ControlTestOut.model_validate(service.assess(session, id, body))


@router.get("/resources/{id}/hydro-control-tests", openapi_extra=READERS)
def list_hydro_control_tests(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[ControlTestOut]:
    """Every control test of a resource, oldest first."""
    return page_of(session, paging, id, ControlTest, ControlTestOut)


@router.post("/hydro-control-tests/{test_id}/retention", status_code=201, openapi_extra=PLANNERS)
def retain_hydro_class(session: Writing, test_id: RecordId, body: Reason) -> ControlTestOut:
    """Keep the class after a failed test, saying what the exceptional circumstances were."""
    return ControlTestOut.model_validate(service.retain(session, test_id, body.reason))


@router.post("/hydro-control-tests/{test_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_hydro_control_test(
    session: Writing, test_id: RecordId, body: Reason
) -> ControlTestOut:
    """Set a test aside, so that it can be made again on corrected data."""
    return ControlTestOut.model_validate(service.withdraw(session, test_id, body.reason))
