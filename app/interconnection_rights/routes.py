from typing import Annotated

from fastapi import Query

from app.fields import Day, RecordId, ResourceId
from app.interconnection_rights import requests, retention, service, watch
from app.interconnection_rights.models import RetentionAssessment, RightsEntry
from app.interconnection_rights.schemas import (
    Assessment,
    CalendarYear,
    NewAggregate,
    NewAllocation,
    NewRightsEntry,
    NewRightsRequest,
    Outlook,
    RetentionRequest,
    RetentionRun,
    Rights,
    RightsEntryOut,
    RightsRequestOut,
)
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Interconnection rights")


Summer = Annotated[CalendarYear | None, Query(description="By default, the summer to come.")]


@router.get("/resources/{id}/cirs", openapi_extra=READERS)
def get_rights(session: Reading, id: ResourceId, on: Day | None = None) -> Rights:
    """The rights held on a day, today by default, and every change to the CIRs."""
    return service.rights_on(session, id, on or session.today)


@router.post("/resources/{id}/cir-entries", status_code=201, openapi_extra=PLANNERS)
def add_rights_entry(session: Writing, id: ResourceId, body: NewRightsEntry) -> RightsEntryOut:
    """Record a grant, a surrender, an in-service date, or a transitional or winter award."""
    return RightsEntryOut.model_validate(service.add(session, id, body))


@router.get("/resources/{id}/cir-entries", openapi_extra=READERS)
def list_rights_entries(session: Reading, paging: Paging, id: ResourceId) -> Page[RightsEntryOut]:
    """Every entry in the order recorded, with those refused or withdrawn."""
    return page_of(session, paging, id, RightsEntry, RightsEntryOut)


@router.post("/cir-entries/{entry_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_rights_entry(session: Writing, entry_id: RecordId, body: Reason) -> RightsEntryOut:
    """Take back an entry that was made in error."""
    withdrawn = service.withdraw(session, entry_id, body.reason)
    return RightsEntryOut.model_validate(withdrawn)


@router.post("/resources/{id}/cir-requests", status_code=201, openapi_extra=SUBMITTERS)
def request_rights(session: Writing, id: ResourceId, body: NewRightsRequest) -> RightsRequestOut:
    """Judge a request against the most that the resource may ask for. It grants nothing."""
    return requests.request(session, id, body)


@router.post("/cir-allocations", status_code=201, openapi_extra=PLANNERS)
def allocate_rights(session: Writing, body: NewAllocation) -> Page[RightsEntryOut]:
    """Share a facility's CIRs among its co-located resources, if each could retain its share."""
    return Page(items=[RightsEntryOut.model_validate(e) for e in requests.allocate(session, body)])


@router.post("/cir-aggregates", status_code=201, openapi_extra=PLANNERS)
def aggregate_rights(session: Writing, body: NewAggregate) -> Page[RightsEntryOut]:
    """Record that several units hold their CIRs in aggregate, until a loss splits them."""
    return Page(items=[RightsEntryOut.model_validate(e) for e in service.aggregate(session, body)])


@router.post("/cir-retention-runs", openapi_extra=PLANNERS)
def run_retention(session: Writing, body: RetentionRequest) -> RetentionRun:
    """Judge a summer from stored tests and output, and write the losses. Safe to repeat."""
    return retention.run(session, body)


@router.get("/cir-retention-assessments", openapi_extra=READERS)
def list_assessments(session: Reading, paging: Paging, year: CalendarYear) -> Page[Assessment]:
    """What the retention runs last found for each resource, after one year's summer."""
    key = RetentionAssessment.resource_id
    return paging.page(session, retention.latest_of(year), key, Assessment.model_validate)


@router.get("/cir-warnings", openapi_extra=READERS)
def list_rights_warnings(session: Reading, paging: Paging, year: Summer = None) -> Page[Outlook]:
    """The rights that a summer could lose, and the MW that keeps them, by resource id."""
    (after,) = paging.after(str) or ("",)
    found = sorted(watch.warnings(session, year), key=lambda one: one.resource_id)
    rest = [one for one in found if one.resource_id > after]
    items, cursor = paging.cut(rest, lambda one: [one.resource_id])
    return Page(items=list(items), next_cursor=cursor)


@router.get("/resources/{id}/cir-outlook", openapi_extra=READERS)
def get_rights_outlook(session: Reading, id: ResourceId, year: Summer = None) -> Outlook:
    """Whether one resource's rights are safe through a summer."""
    return watch.outlook(session, id, year or watch.coming_summer(session))
