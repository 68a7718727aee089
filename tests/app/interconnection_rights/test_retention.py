import json
from datetime import date
from decimal import Decimal

import numpy as np
from typer.testing import CliRunner

from app.accreditation.chain import Chain
from app.capability_tests.models import SimultaneousOrder
from app.interconnection_rights import retention
from app.interconnection_rights.commands import cirs
from app.interconnection_rights.schemas import RetentionRequest
from app.resources.standings import standing
from rules import DeliveryYear, rulebook_for
from tests.app.capability_tests.plant import rate, submit
from tests.app.fleet import PROVIDER, factor, ok, post_ratings, register, turbine, wind
from tests.app.hourly_output.uploads import upload_output
from tests.app.interconnection_rights.history import (
    enter,
    found,
    record_tests,
    rights,
    run,
    summer_hours,
    upload_summer,
)


def icap_on(database, resource_id, day):
    day = date.fromisoformat(day)
    year = DeliveryYear.containing(day)
    with database.session() as session:
        facts = standing(session, resource_id, year, day).facts
    return Chain(rulebook_for(year), year).decide("installed_capacity", facts).outputs["icap_mw"]


def test_a_loss_reaches_the_rights_icap_and_aucap_each_on_its_day(planner, database):
    register(planner, turbine(), wind())
    for year in "2026/27", "2027/28":
        post_ratings(database, year, gas_ct="0.6", onshore_wind="0.4")
    record_tests(database, "CT", {2024: 190, 2025: None, 2026: 185})

    dry = run(planner, dry_run=True)
    assert found(dry) == {"CT": ("lost", "190"), "WIND": ("undetermined", None)}
    assert rights(planner, "CT", "2026-09-01")["cir_mw"] == "200"

    done = run(planner)
    assert found(done) == found(dry)
    assert (done["changed"], run(planner)["changed"]) == (2, 0)
    held = [rights(planner, "CT", day)["cir_mw"] for day in ("2026-08-31", "2026-09-01")]
    assert held == ["200", "190"]
    assert [icap_on(database, "CT", day) for day in ("2027-01-31", "2027-02-01")] == [200, 190]
    assert [factor(planner, "CT", y)["aucap_mw"] for y in ("2026-27", "2027-28")] == ["120", "114"]
    loss = done["items"][0]
    assert loss["contested"] == ["loss-from-best-summer"]
    assert ok(planner.post(f"/v1/decisions/{loss['decision_id']}/replay"))["matches"]
    entry_id = rights(planner, "CT", "2026-09-01")["movements"][0]["entry_id"]
    by_hand = planner.post(f"/v1/cir-entries/{entry_id}/withdrawal", json={"reason": "No"})
    assert by_hand.status_code == 409

    rate(planner)
    submit(planner, 201, day="2025-07-20")
    assert found(run(planner))["CT"] == ("retained", "200")
    assert icap_on(database, "CT", "2027-02-01") == 200
    assert factor(planner, "CT", "2027-28")["aucap_mw"] == "120"


def test_a_correction_reopens_the_later_years(planner, database):
    register(planner, turbine())
    record_tests(database, "CT", {2023: 150, 2024: 180, 2025: 170, 2026: 190})
    assert found(run(planner, 2025)) == {"CT": ("lost", "180")}
    assert found(run(planner, 2026)) == {"CT": ("retained", "180")}
    record_tests(database, "CT", {2023: 200})
    again = run(planner, 2025)["items"]
    assert [(item["year"], item["lost_mw"]) for item in again] == [(2025, "0"), (2026, "10")]
    listed = ok(planner.get("/v1/cir-retention-assessments", params={"year": 2026}))
    assert found(listed) == {"CT": ("lost", "190")}


def test_the_percentile_is_of_the_1104_daytime_hours(planner):
    register(planner, wind())
    days = np.round(np.random.default_rng(3).uniform(0, 34, (92, 24)), 3)
    days[:, :10] = days[:, 22:] = 99
    upload_summer(planner, "WIND", 2026, days.ravel().tolist())
    for year in 2024, 2025:
        upload_summer(planner, "WIND", year, summer_hours(20, night_mw=99))
    (item,) = run(planner)["items"]
    assert Decimal(item["retained_cir_mw"]) == round(Decimal(np.percentile(days[:, 10:22], 95)), 6)
    assert item["reduce_icap_on"] is None
    assert "percentile-method" in item["contested"]


def test_gaps_stop_a_run_only_where_they_could_change_it(planner):
    register(planner, wind())
    for year in 2024, 2025:
        upload_summer(planner, "WIND", year, summer_hours(30))
    upload_summer(planner, "WIND", 2026, summer_hours(10)[: 24 * 80])
    (item,) = run(planner)["items"]
    assert item["status"] == "undetermined"
    assert "2026" in item["explanation"]

    # Twelve missing hours are too few to lift the 95th percentile.
    ok(upload_output(planner, "WIND", "2026-08-20", summer_hours(10)[: 24 * 11]))
    assert found(run(planner)) == {"WIND": ("lost", "30")}

    # Sixty hours at 35 MW carry it, whatever the missing ones held.
    ok(upload_output(planner, "WIND", "2026-07-01", summer_hours(35)[: 24 * 5]))
    assert found(run(planner)) == {"WIND": ("retained", "35")}
    assert rights(planner, "WIND", "2026-09-01")["movements"] == []


def test_a_hybrid_sums_its_meter_and_its_test(planner, database):
    store = {"technology": "battery", "capability_mw": 20, "energy_mwh": 80}
    farm = {"technology": "onshore_wind", "capability_mw": 100}
    register(planner, wind(components=[farm, store], cir_mw=55, grid_charging=True))
    for year, mw in {2024: 36, 2025: 30, 2026: 31}.items():
        upload_summer(planner, "WIND", year, summer_hours(mw), component=0)
    record_tests(database, "WIND", {2024: 17, 2025: 20, 2026: 19}, component=1)
    (item,) = run(planner)["items"]
    assert item["retained_cir_mw"] == "53"
    assert "combination-same-summer" in item["contested"]


def test_new_rights_have_their_own_clock(planner, database):
    register(planner, turbine("UPRATED", cir_mw=180), turbine("YOUNG"))
    enter(planner, "UPRATED", "grant", "2025-10-01", mw=20)
    enter(planner, "YOUNG", "in_service", "2024-09-01")
    for resource_id in "UPRATED", "YOUNG":
        record_tests(database, resource_id, {2024: 175, 2025: 175, 2026: 176})
    assert found(run(planner)) == {"UPRATED": ("lost", "196"), "YOUNG": ("retained", "200")}


def test_a_loss_splits_an_aggregate_by_each_units_best_test(planner, database):
    register(planner, turbine("A", cir_mw=100), turbine("B", cir_mw=100))
    body = {"resource_ids": ["A", "B"], "effective_on": "2015-06-01"}
    ok(planner.post("/v1/cir-aggregates", json=body), 201)
    assert planner.post("/v1/cir-aggregates", json=body).status_code == 409
    record_tests(database, "A", {2023: 120, 2024: 110, 2025: 105, 2026: 105})
    record_tests(database, "B", {2023: 80, 2024: 80, 2025: 80, 2026: 70})
    assert found(run(planner, 2025)) == {"A": ("retained", "100"), "B": ("retained", "100")}
    split = found(run(planner, resource_ids=["B"]))
    assert split == {"A": ("retained", "110"), "B": ("lost", "80")}
    after = rights(planner, "A", "2026-09-01")
    assert (after["cir_mw"], after["aggregated_with"]) == ("110", [])
    assert run(planner)["changed"] == 0


def test_units_tested_together_for_three_summers_are_judged_on_their_sum(planner, database):
    register(planner, turbine("A", cir_mw=100), turbine("B", cir_mw=100))
    record_tests(database, "A", {2024: 106, 2025: 105, 2026: 105})
    record_tests(database, "B", {2024: 90, 2025: 90, 2026: 90})
    decision_id = run(planner)["items"][0]["decision_id"]

    def order(*years):
        with database.writing() as session:
            for year, member in ((year, member) for year in years for member in "AB"):
                days = dict.fromkeys(("notified_on", "first_day", "last_day"), date(year, 7, 1))
                judged = {"decision_id": decision_id, "status": "accepted", "reasons": []}
                plant = {"plant": "P", "members": ["A", "B"], "year": year}
                session.add(SimultaneousOrder(resource_id=member, **plant, **days, **judged))

    order(2025, 2026)
    assert found(run(planner))["B"] == ("lost", "90")
    order(2024)
    assert found(run(planner)) == {"A": ("retained", "100"), "B": ("lost", "96")}


def test_a_run_is_refused_too_early_or_without_rules(planner, client_for):
    path = "/v1/cir-retention-runs"
    early = planner.post(path, json={"year": 2026, "decided_on": "2026-08-31"})
    assert (early.status_code, "2026-08-31" in early.json()["detail"]) == (422, True)
    assert "Manual 21" in planner.post(path, json={"year": 2024}).json()["detail"]
    assert client_for("provider", PROVIDER).post(path, json={"year": 2026}).status_code == 403


def test_the_commands(planner, database, database_url):
    register(planner, turbine())
    record_tests(database, "CT", {2023: 190, 2024: 190, 2025: 185})
    dry = CliRunner().invoke(cirs, ["retention", "2025", "--dry-run"])
    assert "1 lost; a dry run stores nothing" in dry.output
    assert "must reach 200 MW" in CliRunner().invoke(cirs, ["warnings", "--year", "2026"]).output
    done = CliRunner().invoke(cirs, ["retention", "2025", "--json"])
    assert found(json.loads(done.output)) == {"CT": ("lost", "190")}


def test_a_pool_that_spans_two_parts_of_a_run_is_judged_once(planner, database, monkeypatch):
    register(planner, *(turbine(name, cir_mw=100) for name in "ABC"))
    body = {"resource_ids": ["A", "C"], "effective_on": "2015-06-01"}
    ok(planner.post("/v1/cir-aggregates", json=body))
    for name, mw in {"A": 110, "B": 95, "C": 80}.items():
        record_tests(database, name, dict.fromkeys((2023, 2024, 2025), mw))
    monkeypatch.setattr(retention, "PART_SIZE", 2)
    done = retention.run_in_parts(database, RetentionRequest(year=2025))
    assert (done.changed, [item.retained_cir_mw for item in done.items]) == (3, [110, 95, 80])
