"""The calendar as iCalendar (RFC 5545): an all-day event on each due date."""

from datetime import datetime, timedelta
from uuid import NAMESPACE_URL, uuid5

import icalendar

from app.errors import InvalidInputError
from app.obligations.schemas import ObligationOut
from app.obligations.service import Calendar

MOST_EVENTS = 10_000
_PREFIXES = {"overdue": "Overdue: ", "open": "", "met": "Done: "}


def to_icalendar(calendar: Calendar, stamp: datetime) -> bytes:
    if len(calendar.obligations) > MOST_EVENTS:
        raise InvalidInputError(
            f"{len(calendar.obligations):,} events are more than the {MOST_EVENTS:,} of one "
            "calendar; choose a provider, kind, status or shorter period"
        )
    document = icalendar.Calendar()
    document.add("prodid", "-//aucap//obligations//EN")
    document.add("version", "2.0")
    document.add("x-wr-calname", "Capacity obligations")
    for obligation in calendar.obligations:
        document.add_component(_event(calendar.shown(obligation), stamp))
    return bytes(document.to_ical())


def _event(item: ObligationOut, stamp: datetime) -> icalendar.Event:
    event = icalendar.Event()
    # The same on every fetch, so that a calendar program updates an event and does not repeat it.
    name = f"urn:aucap:obligation:{item.resource_id}/{item.kind}/{item.due_on}/{item.title}"
    event.add("uid", str(uuid5(NAMESPACE_URL, name)))
    event.add("dtstamp", stamp)
    event.add("dtstart", item.due_on)
    event.add("dtend", item.due_on + timedelta(days=1))
    event.add("summary", f"{_PREFIXES[item.status]}{item.resource_id}: {item.title}")
    event.add("description", "\n".join(filter(None, [item.provider, item.citation])))
    event.add("transp", "TRANSPARENT")
    return event
