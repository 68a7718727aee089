import random

import pytest

from app.callers import Caller, Role
from app.elections import facilities
from app.resources.standings import standing, standings
from rules import DeliveryYear
from tests.app.elections.filings import answer, elect, elections, request_change
from tests.app.fleet import battery, factor, ok, post_ratings, register, wind

SINGLE, STAND_ALONE = {"SITE"}, {"WIND", "BATTERY"}
RATINGS = {"onshore_wind": "0.3", "storage_4h": "0.5"}


def site(id="SITE"):
    components = wind()["components"] + battery()["components"]
    return battery(id, components=components, mfo_mw=150, cir_mw=85, grid_charging=True)


def tie(client, resource_id="SITE", **changes):
    body = {
        "stand_alone_ids": ["WIND", "BATTERY"],
        "significant_interaction": False,
        "reason": "Study",
    }
    return client.post(f"/v1/resources/{resource_id}/facility-records", json=body | changes)


def taking_part(client, year):
    rows = [factor(client, resource_id, year) for resource_id in SINGLE | STAND_ALONE]
    return {row["resource_id"] for row in rows if row["status"] != "withdrawn"}


@pytest.fixture
def facility(planner, database):
    register(planner, site(), wind(), battery())
    for year in ("2029/30", "2030/31"):
        post_ratings(database, year, **RATINGS)
    ok(tie(planner), 201)


def test_only_the_side_that_the_election_in_force_models_is_accredited(planner, facility):
    assert taking_part(planner, "2030-31") == SINGLE
    ok(elect(planner, "SITE", modelling="single"))
    request = ok(request_change(planner, "SITE", modelling="stand_alone"))
    assert taking_part(planner, "2030-31") == SINGLE
    ok(answer(planner, request))
    assert taking_part(planner, "2029-30") == SINGLE
    assert taking_part(planner, "2030-31") == STAND_ALONE
    assert factor(planner, "WIND", "2030-31")["aucap_mw"] == "30"
    assert factor(planner, "WIND", "2029-30")["aucap_mw"] is None


def test_significant_interaction_overrides_an_election_from_its_year(planner, facility):
    ok(elect(planner, "SITE", modelling="stand_alone"))
    ok(tie(planner, significant_interaction=True, first_year="2030/31"))
    assert taking_part(planner, "2029-30") == STAND_ALONE
    assert taking_part(planner, "2030-31") == SINGLE


def test_components_that_interact_cannot_elect_to_stand_alone(planner, facility):
    ok(tie(planner, significant_interaction=True))
    denied = ok(elect(planner, "SITE", modelling="stand_alone"))
    assert denied["reasons"] == ["The facility must take part as one resource"]


def test_a_part_stays_barred_in_the_hands_of_another_provider(planner, database, facility):
    ok(planner.post("/v1/resources/BATTERY/descriptions", json=battery(provider="Buyer")))
    with database.session(Caller("buyer", Role.PROVIDER, "Buyer")) as session:
        assert "SITE" in standing(session, "BATTERY", DeliveryYear(2030)).barred
        assert facilities.histories(session, ["BATTERY"]) == {}


def test_parts_must_add_up_and_belong_to_one_facility(planner, facility):
    register(planner, site("TWIN"), wind("WIND-2"), wind("RICH", cir_mw=36))
    assert "differ" in tie(planner, stand_alone_ids=["WIND", "WIND-2"]).json()["detail"]
    assert "more CIRs" in tie(planner, stand_alone_ids=["RICH", "BATTERY"]).json()["detail"]
    assert tie(planner, stand_alone_ids=["SITE", "WIND"]).status_code == 422
    assert tie(planner, "TWIN").status_code == 409
    ok(tie(planner, stand_alone_ids=[]))
    assert taking_part(planner, "2030-31") == SINGLE | STAND_ALONE
    ok(tie(planner, "TWIN"))


def test_whatever_is_recorded_exactly_one_side_takes_part(planner, database):
    register(planner, site(), wind(), battery())
    ok(tie(planner))
    chance, seen = random.Random(3), set()
    for _ in range(10):
        first_year = chance.choice([None, "2027/28", "2030/31"])
        ok(tie(planner, significant_interaction=chance.random() < 0.3, first_year=first_year))
        made = [row for row in elections(planner, "SITE") if not row["withdrawn_because"]]
        if made:
            ok(planner.post(f"/v1/elections/{made[-1]['id']}/withdrawal", json={"reason": "Undo"}))
        else:
            ok(elect(planner, "SITE", modelling=chance.choice(["single", "stand_alone"])))
        with database.session() as session:
            for year in (2024, 2026, 2030):
                fleet = standings(session, SINGLE | STAND_ALONE, DeliveryYear(year))
                seen.add(frozenset(key for key, row in fleet.items() if not row.barred))
    assert seen == {frozenset(SINGLE), frozenset(STAND_ALONE)}
