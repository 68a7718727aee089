import sqlalchemy as sa

from app.elections import facilities, service, terms
from app.elections.models import Election, ElectionRequest, Facility
from app.elections.schemas import (
    ElectionOut,
    FacilityOut,
    NewAnswer,
    NewChange,
    NewElection,
    NewFacility,
    RequestOut,
    Status,
)
from app.fields import RecordId, ResourceId
from app.records.schemas import Reason
from app.resources import service as resources
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Elections")


@router.post("/resources/{id}/elections", status_code=201, openapi_extra=SUBMITTERS)
def elect(session: Writing, id: ResourceId, body: NewElection) -> RequestOut:
    """Make a first election of a duration class or a model. The rules grant or deny it at once."""
    return service.shown(session, [service.elect(session, id, body)])[0]


@router.get("/resources/{id}/elections", openapi_extra=READERS)
def list_elections(session: Reading, paging: Paging, id: ResourceId) -> Page[ElectionOut]:
    """A resource's elections and their terms, oldest first."""
    resources.get(session, id)
    query = sa.select(Election).where(Election.resource_id == id)
    page = paging.page(session, query, Election.id, lambda row: row)
    return Page(items=terms.shown(session, page.items), next_cursor=page.next_cursor)


@router.post("/elections/{election_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_election(session: Writing, election_id: RecordId, body: Reason) -> ElectionOut:
    """Undo a resource's latest election of its kind, where it was recorded in error."""
    return terms.shown(session, [terms.withdraw(session, election_id, body.reason)])[0]


@router.post("/resources/{id}/election-requests", status_code=201, openapi_extra=SUBMITTERS)
def request_election_change(session: Writing, id: ResourceId, body: NewChange) -> RequestOut:
    """Ask to change an election. It waits for a planner, unless the rules deny it."""
    return service.shown(session, [service.request_change(session, id, body)])[0]


@router.get("/election-requests", openapi_extra=READERS)
def list_election_requests(
    session: Reading,
    paging: Paging,
    resource_id: ResourceId | None = None,
    status: Status | None = None,
) -> Page[RequestOut]:
    """First elections and requests for a change, with their answers, oldest first."""
    query = sa.select(ElectionRequest)
    if resource_id is not None:
        query = query.where(ElectionRequest.resource_id == resource_id)
    if status is not None:
        query = query.where(service.has_status(status))
    page = paging.page(session, query, ElectionRequest.id, lambda row: row)
    return Page(items=service.shown(session, page.items), next_cursor=page.next_cursor)


@router.get("/election-requests/{request_id}", openapi_extra=READERS)
def get_election_request(session: Reading, request_id: RecordId) -> RequestOut:
    """A request, and its answer if it has one."""
    return service.shown(session, [service.get(session, request_id)])[0]


@router.post("/election-requests/{request_id}/answer", status_code=201, openapi_extra=PLANNERS)
def answer_election_request(session: Writing, request_id: RecordId, body: NewAnswer) -> RequestOut:
    """Grant a change, or deny it with a written reason."""
    return service.shown(session, [service.answer(session, request_id, body)])[0]


@router.post("/election-requests/{request_id}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_election_request(session: Writing, request_id: RecordId, body: Reason) -> RequestOut:
    """Take back a request that has not been answered."""
    return service.shown(session, [service.withdraw(session, request_id, body.reason)])[0]


@router.post("/resources/{id}/facility-records", status_code=201, openapi_extra=PLANNERS)
def record_facility(session: Writing, id: ResourceId, body: NewFacility) -> FacilityOut:
    """Tie a mixed-technology resource to its stand-alone ones, so that one side is accredited."""
    return FacilityOut.model_validate(facilities.record(session, id, body))


@router.get("/resources/{id}/facility-records", openapi_extra=READERS)
def list_facility_records(session: Reading, paging: Paging, id: ResourceId) -> Page[FacilityOut]:
    """Every record of a facility, oldest first. In any year, the last that covers it holds."""
    return page_of(session, paging, id, Facility, FacilityOut)
