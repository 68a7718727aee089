from app.fields import RecordId, ResourceId, Year
from app.gads_filings import service
from app.gads_filings.models import GadsFiling
from app.gads_filings.schemas import FilingIn, FilingOut, MonthOut
from app.records import service as records
from app.records.schemas import Reason
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("GADS filings")


@router.post("/resources/{id}/gads-filings", status_code=201, openapi_extra=SUBMITTERS)
def file_month(session: Writing, id: ResourceId, body: FilingIn) -> FilingOut:
    """Record that a month's operating and outage data was filed, or revised."""
    return FilingOut.model_validate(service.file(session, id, body))


@router.get("/resources/{id}/gads-filings", openapi_extra=READERS)
def list_filings(session: Reading, paging: Paging, id: ResourceId) -> Page[FilingOut]:
    """Every filing and revision, oldest first."""
    return page_of(session, paging, id, GadsFiling, FilingOut)


@router.post("/gads-filings/{filing_id}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_filing(session: Writing, filing_id: RecordId, body: Reason) -> FilingOut:
    """Take back a filing that was recorded in error."""
    withdrawn = records.withdraw_id(session, GadsFiling, filing_id, body.reason)
    return FilingOut.model_validate(withdrawn)


@router.get("/resources/{id}/delivery-years/{year}/gads-months", openapi_extra=READERS)
def list_months(session: Reading, id: ResourceId, year: Year) -> Page[MonthOut]:
    """Each month of the year: filed, awaited, or missing and so taken as a forced outage."""
    return Page(items=service.year_of_filings(session, id, year))
