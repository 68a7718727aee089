import sqlalchemy as sa

from app.callers import Role
from app.fields import ResourceId, Year
from app.gads_filings import service
from app.gads_filings.models import GadsFiling
from app.gads_filings.schemas import (
    FilingIn,
    FilingOut,
    FilingWithdrawal,
    Month,
    MonthOut,
    first_day,
)
from app.resources import service as resources
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("GADS filings")

READERS = allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR)
SUBMITTERS = allow(Role.PLANNER, Role.PROVIDER)


@router.post("/resources/{id}/gads-filings", status_code=201, openapi_extra=SUBMITTERS)
def file_month(session: Writing, id: ResourceId, body: FilingIn) -> FilingOut:
    """Record that a month's operating and outage data was filed, or revised."""
    return FilingOut.model_validate(service.file(session, id, body))


@router.get("/resources/{id}/gads-filings", openapi_extra=READERS)
def list_filings(session: Reading, paging: Paging, id: ResourceId) -> Page[FilingOut]:
    """Every filing, revision and withdrawal, oldest first."""
    resources.get(session, id)
    query = sa.select(GadsFiling).where(GadsFiling.resource_id == id)
    return paging.page(session, query, GadsFiling.id, FilingOut.model_validate)


@router.post("/resources/{id}/gads-filings/{month}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_month(
    session: Writing, id: ResourceId, month: Month, body: FilingWithdrawal
) -> FilingOut:
    """Take back a month that was recorded as filed in error."""
    return FilingOut.model_validate(service.withdraw(session, id, first_day(month), body.reason))


@router.get("/resources/{id}/delivery-years/{year}/gads-months", openapi_extra=READERS)
def list_months(session: Reading, id: ResourceId, year: Year) -> Page[MonthOut]:
    """Each month of the year: filed, awaited, or missing and so taken as a forced outage."""
    return Page(items=service.year_of_filings(session, id, year))
