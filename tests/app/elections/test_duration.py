from datetime import UTC, date, datetime, timedelta

import pytest

from app.elections.obligations import owed
from app.readings.models import ReadingChoice
from app.resources.standings import standings
from rules import DeliveryYear
from tests.app.elections.filings import answer, elect, elections, request_change
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, wind


@pytest.fixture
def elected(planner):
    register(planner, battery())
    assert ok(elect(planner, duration_hours=4))["status"] == "granted"


def test_a_grant_changes_the_class_from_its_year_and_no_earlier(planner, database, elected):
    for year in ("2029/30", "2030/31"):
        post_ratings(database, year, storage_4h="0.5", storage_8h="0.8")
    request = ok(request_change(planner, duration_hours=8), 201)
    assert (request["status"], request["decide_by"]) == ("pending", "2026-11-15")
    assert request["auction"]["source"] == "secondary"
    assert factor(planner, "BATTERY", "2030-31")["elcc_class"] == "storage_4h"
    before_grant = datetime.now(UTC).isoformat()

    granted = ok(answer(planner, request))
    assert (granted["effective_delivery_year"], granted["answered_late"]) == ("2030/31", False)
    # 50 MW × 0.5, then 300 MWh / 8 h × 0.8
    assert factor(planner, "BATTERY", "2029-30")["aucap_mw"] == "25"
    assert factor(planner, "BATTERY", "2030-31")["aucap_mw"] == "30"
    assert factor(planner, "BATTERY", "2030-31", known_at=before_grant)["aucap_mw"] == "25"
    first, second = elections(planner)
    assert (first["term_ends"], first["replaced_from"]) == ("2029/30", "2030/31")
    assert second["term_ends"] == "2034/35"

    path = f"/v1/decisions/{second['decision_id']}"
    assert set(ok(planner.get(path))["contested"]) == {"election-after-term", "unauctioned-as-of"}
    assert ok(planner.post(f"{path}/replay"))["matches"]

    undo = {"reason": "Granted to the wrong resource"}
    assert planner.post(f"/v1/elections/{first['id']}/withdrawal", json=undo).status_code == 409
    ok(planner.post(f"/v1/elections/{second['id']}/withdrawal", json=undo))
    assert factor(planner, "BATTERY", "2030-31")["aucap_mw"] == "25"


def test_a_request_that_the_rules_deny_is_recorded_with_every_reason(planner, elected):
    body = {"delivery_year": "2029/30", "requested_on": "2025-08-02", "documentation": " "}
    denied = ok(request_change(planner, duration_hours=8, **body), 201)
    assert denied["status"] == "denied"
    assert denied["reasons"] == [
        "It was made on 2025-08-02, after the deadline of 2025-08-01",
        "It has no supporting documentation",
        "It would take effect in 2029/30, and the term runs to 2029/30",
    ]
    assert answer(planner, denied).status_code == 409
    assert ok(planner.get("/v1/election-requests", params={"status": "denied"}))["items"] == [
        denied
    ]


def test_one_request_waits_at_a_time_and_a_denial_needs_a_reason(planner, elected):
    request = ok(request_change(planner, duration_hours=8))
    assert request_change(planner, duration_hours=6).status_code == 409
    ok(planner.post(f"/v1/election-requests/{request['id']}/withdrawal", json={"reason": "Typo"}))
    request = ok(request_change(planner, duration_hours=6))
    assert "written reason" in answer(planner, request, granted=False).json()["detail"]
    denied = ok(answer(planner, request, granted=False, reason="No test", answered_on="2026-11-16"))
    assert (denied["reasons"], denied["answered_late"]) == (["No test"], True)
    assert denied["effective_delivery_year"] is None
    assert len(elections(planner)) == 1


def test_a_grant_after_the_auction_waits_for_the_next_year(planner, elected):
    request = ok(request_change(planner, duration_hours=8))
    gap = answer(planner, request, answered_on="2027-05-13")
    assert (gap.status_code, "2031/32" in gap.json()["detail"]) == (422, True)
    ok(planner.put("/v1/auctions/2031-32/BRA", json={"opens": "2028-05-10", "source": "primary"}))
    granted = ok(answer(planner, request, answered_on="2027-05-13"))
    assert granted["effective_delivery_year"] == "2031/32"


def test_a_grant_is_judged_again_under_the_reading_of_its_day(planner, database, elected):
    request = ok(request_change(planner, duration_hours=8))
    with database.writing() as session:
        session.add(ReadingChoice(reading="unauctioned-as-of", takes_other=True, reason="Counsel"))
    # On 2026-11-15 the 2029/30 auction is still to come, and that year is inside the term.
    refused = answer(planner, request)
    assert (refused.status_code, "2029/30" in refused.json()["detail"]) == (409, True)
    assert ok(planner.get(f"/v1/election-requests/{request['id']}"))["status"] == "pending"


def test_a_first_election_cannot_alter_an_auctioned_year(planner):
    register(planner, battery())
    incremental = {"delivery_year": "2026/27", "auction": "3IA", "requested_on": "2025-08-01"}
    assert ok(elect(planner, duration_hours=6, **incremental))["status"] == "denied"
    assert ok(elect(planner, duration_hours=4, **incremental))["status"] == "granted"


def test_impossible_elections_store_nothing(planner):
    register(planner, battery(), wind())
    assert "no 5-hour class" in elect(planner, duration_hours=5).json()["detail"]
    assert elect(planner, "WIND", duration_hours=4).status_code == 422
    assert elect(planner, duration_hours=4, modelling="single").status_code == 422
    assert elect(planner, modelling="single").status_code == 422
    assert elect(planner, duration_hours=4, delivery_year="2050/51").status_code == 404
    assert request_change(planner, duration_hours=6).status_code == 409
    assert ok(planner.get("/v1/election-requests"))["items"] == []


def test_a_provider_elects_today_for_its_own_resource(planner, client_for, database):
    register(planner, battery(duration_hours=None))
    today = datetime.now(UTC).date()
    year = DeliveryYear.containing(today) + 20
    due = today + timedelta(days=10)
    dates = {"opens": str(due), "election_deadline": str(due), "source": "unverified"}
    ok(planner.put(f"/v1/auctions/{str(year).replace('/', '-')}/BRA", json=dates))

    def calendar():
        with database.session() as session:
            entries = owed(session, standings(session, ["BATTERY"], year), today, date.max)
            return [(e.due_on, e.met) for e in entries if str(year) in e.title]

    assert calendar() == [(due, False)]
    owner, choice = (
        client_for("provider", PROVIDER),
        {"duration_hours": 8, "delivery_year": str(year)},
    )
    assert elect(owner, **choice).status_code == 403
    assert elect(client_for("provider", "Rival"), **choice, requested_on=None).status_code == 404
    assert ok(elect(owner, **choice, requested_on=None))["status"] == "granted"
    assert calendar() == [(due, True)]
