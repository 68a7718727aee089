from datetime import date

import icalendar

from app.obligations.service import overdue_counts
from tests.app.data_submissions.forms import answer, battery_values, submit
from tests.app.fleet import PROVIDER, battery, ok, register, turbine, wind

AUTUMN = {"start": "2025-07-01", "end": "2025-09-30", "kind": "gads_filing"}


def listed(client, **params):
    items = ok(client.get("/v1/obligations", params=params))["items"]
    return [(item["resource_id"], item["due_on"], item["status"]) for item in items]


def test_the_calendar_shows_each_provider_what_is_overdue(planner, client_for, database):
    register(planner, turbine(), turbine("A,B;C", provider="Other Power"), wind())
    for resource_id, month in ("CT", "2025-06"), ("A,B;C", "2025-08"):
        ok(planner.post(f"/v1/resources/{resource_id}/gads-filings", json={"month": month}))
    own = [
        ("CT", "2025-07-20", "met"),
        ("CT", "2025-08-20", "overdue"),
        ("CT", "2025-09-20", "overdue"),
    ]
    assert listed(client_for("provider", PROVIDER), **AUTUMN) == own
    assert listed(planner, **AUTUMN, status="overdue") == own[1:]
    cursor = ok(planner.get("/v1/obligations", params=AUTUMN | {"limit": 3}))["next_cursor"]
    assert listed(planner, **AUTUMN, cursor=cursor) == own[2:]
    summary = ok(planner.get("/v1/obligations/by-provider", params=AUTUMN))["items"]
    assert [(row["overdue"], row["met"]) for row in summary] == [(2, 1), (0, 1)]
    with database.session() as session:
        counts = overdue_counts(session, ["CT"])
    assert counts == {"CT": len(listed(planner, resource_id="CT", status="overdue"))}

    fetched = planner.get("/v1/obligations.ics", params=AUTUMN | {"provider": "Other Power"})
    assert fetched.headers["content-type"].startswith("text/calendar")
    [event] = icalendar.Calendar.from_ical(fetched.content).walk("VEVENT")
    assert event["summary"] == "Done: A,B;C: File GADS data for August 2025"
    assert event.decoded("dtstart") == date(2025, 9, 20)


def test_data_is_owed_for_an_auction_until_it_is_submitted_and_again_if_invalid(planner):
    register(planner, battery(), battery("PLANNED", effective_from="2095-01-01"), wind())
    ok(
        planner.put(
            "/v1/auctions/2096-97/BRA", json={"opens": "2093-05-10", "source": "unverified"}
        )
    )
    period = {"start": "2092-08-01", "end": "2092-08-01", "kind": "data_submission"}
    owed = [("BATTERY", "2092-08-01", "open"), ("PLANNED", "2092-08-01", "open")]
    assert listed(planner, **period) == owed
    sent = ok(submit(planner, battery_values(planner), year="2096/97"))
    assert listed(planner, **period, status="open") == owed[1:]
    ok(answer(planner, sent, valid=False, reason="The specifications are of another plant"))
    assert listed(planner, **period) == owed


def test_any_period_is_answered_or_clearly_refused(planner):
    register(planner, battery(), turbine())
    assert listed(planner, start="1900-01-01", end="1900-06-01") == []
    assert {status for *_, status in listed(planner, start="2200-01-01")} == {"open"}
    for params in (
        {"start": "2026-01-02", "end": "2026-01-01"},
        {"start": "1900-01-01"},
        {"end": "x"},
    ):
        assert planner.get("/v1/obligations", params=params).status_code == 422
