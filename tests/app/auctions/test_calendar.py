import csv
from datetime import date

import pytest

from app.auctions import service
from app.auctions.schemas import Auction
from tests.app.fleet import ok


def test_the_shipped_dates_are_the_reference_ones_with_their_marks(planner, shared):
    with (shared / "data" / "auctions.csv").open() as file:
        expected = {tuple(row.values()) for row in csv.DictReader(file)}
    items = ok(planner.get("/v1/auctions"))["items"]
    assert {(a["delivery_year"], a["name"], a["opens"], a["source"]) for a in items} == expected


def test_an_edit_replaces_a_shipped_auction_and_history_keeps_both(planner, client_for):
    path = "/v1/auctions/2030-31/BRA"
    dates = {"opens": "2027-06-02", "source": "primary", "data_deadline": "2026-10-01"}
    assert client_for("provider", "Example Power").put(path, json=dates).status_code == 403
    assert planner.put(path, json=dates | {"data_deadline": "2027-06-03"}).status_code == 422
    assert planner.put(path, json=dates | {"opens": "2031-06-01"}).status_code == 422
    assert ok(planner.put(path, json=dates)).items() >= dates.items()
    before = ok(planner.get(path, params={"known_at": "2020-01-01T00:00:00Z"}))
    assert (before["opens"], before["source"]) == ("2027-05-12", "secondary")

    assert planner.delete(path).status_code == 204
    assert planner.get(path).status_code == 404
    edits = ok(planner.get("/v1/auction-edits"))["items"]
    assert [edit["dates"] and edit["dates"]["opens"] for edit in edits] == ["2027-06-02", None]

    first = ok(planner.get("/v1/auctions", params={"limit": 6}))
    rest = ok(planner.get("/v1/auctions", params={"cursor": first["next_cursor"]}))
    assert first["items"] + rest["items"] == ok(planner.get("/v1/auctions"))["items"]


AUCTIONS = [
    Auction(delivery_year="2029/30", name="BRA", opens="2026-12-09", source="secondary"),
    Auction(delivery_year="2027/28", name="3IA", opens="2027-02-23", source="unverified"),
    Auction(delivery_year="2030/31", name="BRA", opens="2027-05-12", source="secondary"),
]


@pytest.mark.parametrize("day", [date(2026, 12, 10), date(2027, 2, 23), date(2027, 5, 12)])
def test_a_year_is_unauctioned_up_to_the_day_its_first_auction_opens(day):
    assert service.first_unauctioned(AUCTIONS, day) == AUCTIONS[2]


def test_a_year_that_the_calendar_lacks_is_not_taken_as_unauctioned():
    with pytest.raises(service.CalendarGapError, match="2031/32"):
        service.first_unauctioned(AUCTIONS, date(2027, 5, 13))
