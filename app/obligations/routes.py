from bisect import bisect_right
from typing import Annotated

from fastapi import Depends, Response

from app.obligations import service
from app.obligations.ical import to_icalendar
from app.obligations.schemas import ObligationOut, ProviderSummary, Selection
from app.web.paging import Page, Paging
from app.web.roles import READERS
from app.web.routing import Reading, subject_router

router = subject_router("Obligations")


Selected = Annotated[Selection, Depends()]


class CalendarResponse(Response):
    media_type = "text/calendar"


@router.get("/obligations", openapi_extra=READERS)
def list_obligations(session: Reading, paging: Paging, selection: Selected) -> Page[ObligationOut]:
    """What is owed by when, earliest first. By default, from a year ago to a year ahead."""
    after = tuple(paging.after(int, str, str, str) or ())
    calendar = service.calendar(session, selection)
    first = bisect_right(calendar.obligations, after, key=service.order)
    items, cursor = paging.cut(calendar.obligations[first:], service.order)
    return Page(items=[calendar.shown(item) for item in items], next_cursor=cursor)


@router.get("/obligations.ics", response_class=CalendarResponse, openapi_extra=READERS)
def get_icalendar(session: Reading, selection: Selected) -> CalendarResponse:
    """The same calendar, to import into a calendar program."""
    return CalendarResponse(to_icalendar(service.calendar(session, selection), session.now))


@router.get("/obligations/by-provider", openapi_extra=READERS)
def summarise_obligations(session: Reading, selection: Selected) -> Page[ProviderSummary]:
    """How many obligations each provider has overdue, open and met."""
    return Page(items=service.calendar(session, selection).by_provider())
