from app.capmods import proof, service
from app.capmods.models import Capmod
from app.capmods.schemas import CapmodOut, LedgerLine, NewCapmod, Review, ReviewOut, SubmittedCapmod
from app.fields import RecordId, ResourceId
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("CAPMODs")


@router.post("/resources/{id}/capmods", status_code=201, openapi_extra=SUBMITTERS)
def submit_capmod(session: Writing, id: ResourceId, body: NewCapmod) -> SubmittedCapmod:
    """Raise or lower ICAP from a day on. A refusal is recorded, with every reason."""
    return service.submit(session, id, body)


@router.get("/resources/{id}/capmods", openapi_extra=READERS)
def list_capmods(session: Reading, paging: Paging, id: ResourceId) -> Page[CapmodOut]:
    """Accepted and refused CAPMODs, in the order in which they were entered."""
    return page_of(session, paging, id, Capmod, CapmodOut)


@router.get("/resources/{id}/capmod-ledger", openapi_extra=READERS)
def get_capmod_ledger(session: Reading, id: ResourceId) -> Page[LedgerLine]:
    """The accepted CAPMODs by date, with their running sum."""
    return Page(items=service.statement(session, id))


@router.post("/capmods/{capmod_id}/review", openapi_extra=PLANNERS)
def review_capmod(session: Writing, capmod_id: RecordId, body: Review) -> ReviewOut:
    """Check an increase against the tests, and cut ICAP if they fall short or are overdue."""
    return proof.review(session, capmod_id, body.reviewed_on or session.today)


@router.post("/capmods/{capmod_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_capmod(session: Writing, capmod_id: RecordId, body: Reason) -> CapmodOut:
    """Set aside a CAPMOD that was entered in error. Its accreditations follow."""
    return CapmodOut.model_validate(service.withdraw(session, capmod_id, body.reason))
