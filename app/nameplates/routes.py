import sqlalchemy as sa

from app.callers import Role
from app.fields import RecordId, ResourceId
from app.nameplates import service
from app.nameplates.models import NameplateEntry
from app.nameplates.schemas import (
    NameplateEntryOut,
    NameplateEntryWithdrawal,
    NewDetermination,
    NewNotice,
)
from app.resources import service as resources
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Nameplates")


@router.post("/nameplate-determinations", status_code=201, openapi_extra=allow(Role.PLANNER))
def determine_nameplates(session: Writing, body: NewDetermination) -> Page[NameplateEntryOut]:
    """Set the nameplates of one agreement's resources, from its terms and their stored output."""
    entries = service.determine(session, body)
    return Page(items=[NameplateEntryOut.model_validate(entry) for entry in entries])


@router.post(
    "/resources/{id}/reduction-notices",
    status_code=201,
    openapi_extra=allow(Role.PLANNER, Role.PROVIDER),
)
def notify_reduction(session: Writing, id: ResourceId, body: NewNotice) -> NameplateEntryOut:
    """Notify a permanent reduction, or make the five-yearly report of cell degradation."""
    return NameplateEntryOut.model_validate(service.notify(session, id, body))


@router.get(
    "/resources/{id}/nameplate-entries",
    openapi_extra=allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR),
)
def list_nameplate_entries(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[NameplateEntryOut]:
    """Every determination and notice in the order recorded, with those refused or withdrawn."""
    resources.get(session, id)
    query = sa.select(NameplateEntry).where(NameplateEntry.resource_id == id)
    page = paging.page(session, query, NameplateEntry.id, NameplateEntryOut.model_validate)
    reasons = service.withdrawn(session, [item.id for item in page.items])
    items = [i.model_copy(update={"withdrawn_because": reasons.get(i.id)}) for i in page.items]
    return Page(items=items, next_cursor=page.next_cursor)


@router.post("/nameplate-entries/{entry_id}/withdrawal", openapi_extra=allow(Role.PLANNER))
def withdraw_nameplate_entry(
    session: Writing, entry_id: RecordId, body: NameplateEntryWithdrawal
) -> NameplateEntryOut:
    """Take back a determination or a notice that was made in error."""
    entry = NameplateEntryOut.model_validate(service.withdraw(session, entry_id, body.reason))
    return entry.model_copy(update={"withdrawn_because": body.reason})
