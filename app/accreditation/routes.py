from app.accreditation import factors, service
from app.accreditation.schemas import AccreditationRequest, AccreditationRun, Factor
from app.callers import Role
from app.fields import ResourceId, Year
from app.resources import service as resources
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Accreditation")


@router.get("/delivery-years/{year}/aucap-factors", openapi_extra=allow(*Role))
def list_factors(session: Reading, paging: Paging, year: Year) -> Page[Factor]:
    """Each resource's AUCAP and factor. All pages show the moment at which the first was read."""
    return factors.page(session, year, paging)


@router.get("/delivery-years/{year}/aucap-factors/{id}", openapi_extra=allow(*Role))
def get_factor(session: Reading, year: Year, id: ResourceId) -> Factor:
    """One resource's AUCAP and factor."""
    return Factor.model_validate(factors.get(session, year, id))


@router.post("/delivery-years/{year}/accreditations", openapi_extra=allow(Role.PLANNER))
def accredit_resources(
    session: Writing, year: Year, body: AccreditationRequest
) -> AccreditationRun:
    """Accredit resources that the posting's study left out, or all of them after an upgrade."""
    if body.resource_ids is None:
        ids = resources.all_ids(session)
    else:
        ids = [resources.get(session, resource_id).id for resource_id in body.resource_ids]
    return AccreditationRun(new_accreditations=service.accredit(session, year, ids))
