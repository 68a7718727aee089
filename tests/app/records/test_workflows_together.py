"""The workflows against each other, where one changes what another counts on."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date

import pytest

from app.callers import Caller, Role
from app.obligations.schemas import Selection
from app.obligations.service import calendar
from app.resources.standings import standing
from rules import DeliveryYear
from tests.app.capability_tests.plant import items
from tests.app.elections.filings import elect
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, turbine, wind
from tests.app.interconnection_rights.history import (
    enter,
    found,
    record_tests,
    rights,
    run,
    summer_hours,
    upload_summer,
)

OTHER = "Other Power"


def capmod(client, change_mw, effective_on, resource_id="CT"):
    cause = "uprate" if change_mw > 0 else "reduction"
    body = {"cause": cause, "change_mw": change_mw, "effective_on": effective_on}
    return client.post(f"/v1/resources/{resource_id}/capmods", json=body)


def describe(client, resource):
    ok(client.post(f"/v1/resources/{resource['id']}/descriptions", json=resource))


def offer(client, resource_id, mw):
    body = {"delivery_year": "2026/27", "auction": "BRA", "ucap_mw": mw, "must_offer": False}
    return client.post(f"/v1/resources/{resource_id}/offers", json=body)


def test_lost_rights_hold_icap_until_february_and_never_raise_it(planner, database):
    components = [turbine()["components"][0] | {"capability_mw": 220}]
    register(planner, turbine(components=components))
    record_tests(database, "CT", {2024: 190, 2025: 190, 2026: 190})
    run(planner)
    enter(planner, "CT", "grant", "2026-10-01", mw=5)

    with database.session() as session:
        facts = standing(session, "CT", DeliveryYear(2026), date(2026, 11, 1)).facts
    assert (facts["cir_mw"], facts["pre_loss_cir_mw"]) == (195, 200)
    assert ok(capmod(planner, -8, "2026-11-01"))["icap_mw"] == "192"
    assert "above the 195 MW" in ok(capmod(planner, 4, "2026-12-01"))["reasons"][0]
    assert ok(capmod(planner, 5, "2027-03-01"))["icap_mw"] == "195"
    ledger = items(planner, "CT", "capmod-ledger")
    assert [line["total_mw"] for line in ledger] == ["200", "192", "190", "195"]


def test_a_description_that_restates_the_rights_does_not_count_a_grant_twice(planner):
    def held(*days):
        return [rights(planner, "CT", day)["cir_mw"] for day in days]

    register(planner, turbine(cir_mw=180))
    enter(planner, "CT", "grant", "2026-06-01", mw=20)
    describe(planner, turbine(cir_mw=170))  # a correction of the opening balance
    describe(planner, turbine(cir_mw=170, name="Renamed", effective_from="2027-01-01"))
    assert held("2026-05-31", "2026-06-01", "2027-01-01") == ["170", "190", "190"]

    describe(planner, turbine(cir_mw=190, effective_from="2026-06-01"))
    enter(planner, "CT", "surrender", "2027-06-01", mw=5)
    assert held("2026-05-31", "2026-06-01", "2027-06-01") == ["170", "190", "185"]
    moves = rights(planner, "CT", "2027-06-01")["movements"]
    assert [(m["before_mw"], m["after_mw"]) for m in moves] == [("170", "190"), ("190", "185")]


def test_after_an_election_a_reduction_must_reach_the_new_cap(planner, database):
    register(planner, battery())
    post_ratings(database, "2030/31", storage_4h="0.5", storage_8h="0.8")
    ok(capmod(planner, -5, "2026-06-01", "BATTERY"))
    ok(elect(planner, duration_hours=8, delivery_year="2030/31"))
    assert factor(planner, "BATTERY", "2030-31")["icap_mw"] == "37.5"  # 300 MWh over 8 hours

    assert "held to 37.5 MW" in capmod(planner, -3, "2030-06-01", "BATTERY").json()["detail"]
    assert ok(capmod(planner, -10, "2030-06-01", "BATTERY"))["icap_mw"] == "35"
    assert factor(planner, "BATTERY", "2030-31")["aucap_mw"] == "28"


def test_a_notice_never_undoes_a_deeper_one(planner, database):
    register(planner, wind())
    post_ratings(database, "2028/29", onshore_wind="0.3")
    for day, mw in ("2028-01-01", 90), ("2027-01-01", 50):
        body = {"kind": "power", "maximum_power_mw": mw, "effective_on": day}
        ok(planner.post("/v1/resources/WIND/reduction-notices", json=body))
    assert factor(planner, "WIND", "2028-29")["aucap_mw"] == "15"


def test_an_owner_cannot_undo_a_loss_or_rewrite_a_year_that_is_over(planner, client_for):
    register(planner, wind(), turbine())
    owner = client_for("provider", PROVIDER)
    upload = upload_summer(owner, "WIND", 2025, summer_hours(20))
    run(planner, 2025)
    path = f"/v1/hourly-output/uploads/{upload['id']}/withdrawal"
    assert owner.post(path, json={"reason": "It fell short"}).status_code == 403
    ok(planner.post(path, json={"reason": "Another plant's"}))

    over = {"first_year": "2025/26", "last_year": "2025/26", "capable": False}
    assert owner.post("/v1/resources/CT/attestations", json=over).status_code == 403
    data = {"delivery_year": "2030/31", "valid_through": "2030/31", "in_service_on": "2020-01-01"}
    data |= {"values": {"latitude": 40}, "rulebook": "manual-21a-draft"}
    assert owner.post("/v1/resources/WIND/data-submissions", json=data).status_code == 403


def test_a_barred_resource_owes_nothing_loses_nothing_and_is_not_sold_again(planner, database):
    components = wind()["components"] + battery()["components"]
    site = battery("SITE", components=components, mfo_mw=150, cir_mw=85, grid_charging=True)
    register(planner, site, wind(), battery())
    post_ratings(database, onshore_wind="0.3", storage_4h="0.5")
    own = {"resource_elcc": "0.4", "source": "unverified"}
    ok(planner.post("/v1/resources/SITE/delivery-years/2026-27/ratings", json=own))
    record_tests(database, "BATTERY", {2024: 40, 2025: 40, 2026: 40})
    assert ok(offer(planner, "BATTERY", 25))["status"] == "accepted"

    def owing():
        return {row["resource_id"] for row in ok(planner.get("/v1/obligations"))["items"]}

    assert "BATTERY" in owing()
    tie = {"stand_alone_ids": ["WIND", "BATTERY"], "significant_interaction": True, "reason": "One"}
    ok(planner.post("/v1/resources/SITE/facility-records", json=tie))

    assert owing() == found(run(planner)).keys() == {"SITE"}
    closing = {"season": "summer", "closed_on": "2026-09-01", "dry_run": True}
    report = ok(planner.post("/v1/delivery-years/2026-27/test-period-closings", json=closing))
    assert [finding["resource_id"] for finding in report["findings"]] == ["SITE"]
    assert ok(offer(planner, "WIND", 1))["status"] == "refused"
    position = ok(planner.get("/v1/resources/SITE/delivery-years/2026-27/position"))
    assert (position["aucap_mw"], position["available_mw"]) == ("60", "35")


def test_of_racing_offers_only_those_that_fit_are_accepted(planner, database):
    register(planner, turbine(), turbine("ENERGY", energy_only=True))
    post_ratings(database, gas_ct="0.6")  # 120 MW
    with planner, ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda _: ok(offer(planner, "CT", 50))["status"], range(4)))
    assert sorted(answers) == ["accepted", "accepted", "refused", "refused"]
    assert offer(planner, "ENERGY", 1).status_code == 422


@pytest.mark.parametrize("second_provider", [PROVIDER, OTHER])
def test_a_joint_decision_is_read_only_by_a_provider_of_all_its_members(
    planner, database, client_for, second_provider
):
    register(planner, turbine("A", cir_mw=100), turbine("B", cir_mw=100, provider=second_provider))
    pool = {"resource_ids": ["A", "B"], "effective_on": "2015-06-01"}
    ok(planner.post("/v1/cir-aggregates", json=pool))
    for name, mw in ("A", 90), ("B", 77):
        record_tests(database, name, dict.fromkeys((2024, 2025, 2026), mw))
    assert found(run(planner)) == {"A": ("lost", "90"), "B": ("lost", "77")}
    assert run(planner)["changed"] == 0
    members = [{"resource_id": name, "stated_share_mw": mw} for name, mw in (("A", 223), ("B", 77))]
    terms = {"mfo_mw": 300, "agreement_executed_on": "2012-03-01", "resources": members}
    ok(planner.post("/v1/nameplate-determinations", json=terms))

    owner, exchange = client_for("provider", PROVIDER), client_for("exchange")
    assessed = ok(owner.get("/v1/cir-retention-assessments", params={"year": 2026}))["items"][0]
    for row in assessed, items(owner, "A", "nameplate-entries")[0]:
        path = f"/v1/decisions/{row['decision_id']}"
        assert ok(planner.post(f"{path}/replay"))["matches"]
        assert exchange.get(path).status_code == 404
        assert owner.get(path).is_success == ("77" in row["explanation"])
        assert owner.get(path).is_success == (second_provider == PROVIDER)


def test_kept_obligations_equal_those_worked_out_afresh(planner, database):
    def compare(provider=None):
        caller = Caller("reader", Role.PROVIDER, provider) if provider else None
        with database.session(caller) as reader, database.writing(caller) as afresh:
            kept = calendar(reader, Selection()).obligations
            assert kept == calendar(afresh, Selection()).obligations
        return kept

    register(planner, turbine(), battery(duration_hours=None, provider=OTHER))
    seen = [compare(OTHER), compare()]
    filing = ok(planner.post("/v1/resources/CT/gads-filings", json={"month": "2025-06"}))
    seen.append(compare())
    ok(planner.post(f"/v1/gads-filings/{filing['id']}/withdrawal", json={"reason": "A slip"}))
    assert compare() == seen[1] != seen[2]
    assert {row.resource_id for row in seen[0]} == {"BATTERY"}
