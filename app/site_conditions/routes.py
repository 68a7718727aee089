from app.fields import RecordId, ResourceId
from app.records import service as records
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.site_conditions import service
from app.site_conditions.models import SiteConditions
from app.site_conditions.schemas import NewSiteConditions, SiteConditionsOut
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Site conditions")


@router.post("/resources/{id}/site-conditions", status_code=201, openapi_extra=SUBMITTERS)
def determine_site_conditions(
    session: Writing, id: ResourceId, body: NewSiteConditions
) -> SiteConditionsOut:
    """Work out rated conditions from the weather at PJM's peaks, and keep the unit's curves."""
    return SiteConditionsOut.model_validate(service.determine(session, id, body))


@router.get("/resources/{id}/site-conditions", openapi_extra=READERS)
def list_site_conditions(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[SiteConditionsOut]:
    """Every determination, oldest first."""
    return page_of(session, paging, id, SiteConditions, SiteConditionsOut)


@router.post("/site-conditions/{conditions_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_site_conditions(
    session: Writing, conditions_id: RecordId, body: Reason
) -> SiteConditionsOut:
    """Set aside a determination that was entered in error."""
    withdrawn = records.withdraw_id(session, SiteConditions, conditions_id, body.reason)
    return SiteConditionsOut.model_validate(withdrawn)
