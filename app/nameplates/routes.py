from app.fields import RecordId, ResourceId
from app.nameplates import service
from app.nameplates.models import NameplateEntry
from app.nameplates.schemas import (
    NameplateEntryOut,
    NewDetermination,
    NewNotice,
)
from app.records import service as records
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Nameplates")


@router.post("/nameplate-determinations", status_code=201, openapi_extra=PLANNERS)
def determine_nameplates(session: Writing, body: NewDetermination) -> Page[NameplateEntryOut]:
    """Set the nameplates of one agreement's resources, from its terms and their stored output."""
    entries = service.determine(session, body)
    return Page(items=[NameplateEntryOut.model_validate(entry) for entry in entries])


@router.post("/resources/{id}/reduction-notices", status_code=201, openapi_extra=SUBMITTERS)
def notify_reduction(session: Writing, id: ResourceId, body: NewNotice) -> NameplateEntryOut:
    """Notify a permanent reduction, or make the five-yearly report of cell degradation."""
    return NameplateEntryOut.model_validate(service.notify(session, id, body))


@router.get("/resources/{id}/nameplate-entries", openapi_extra=READERS)
def list_nameplate_entries(
    session: Reading, paging: Paging, id: ResourceId
) -> Page[NameplateEntryOut]:
    """Every determination and notice in the order recorded, with those refused or withdrawn."""
    return page_of(session, paging, id, NameplateEntry, NameplateEntryOut)


@router.post("/nameplate-entries/{entry_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_nameplate_entry(
    session: Writing, entry_id: RecordId, body: Reason
) -> NameplateEntryOut:
    """Take back a determination or a notice that was made in error."""
    withdrawn = records.withdraw_id(session, NameplateEntry, entry_id, body.reason)
    return NameplateEntryOut.model_validate(withdrawn)
