from datetime import date

from app.nameplates.obligations import owed
from app.resources.standings import standings
from rules import DeliveryYear
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, wind
from tests.app.hourly_output.uploads import upload_output


def nameplate(client, resource_id, year="2026-27"):
    return factor(client, resource_id, year)["effective_nameplate_mw"]


def test_one_agreement_is_shared_by_highest_output(planner, database):
    register(planner, wind("A"), wind("B"))
    post_ratings(database, onshore_wind="0.3")
    three_years = [0] * (24 * 1096 - 1) + [90]
    ok(upload_output(planner, "A", "2023-05-01", [*three_years, 99]))
    ok(upload_output(planner, "B", "2026-04-01", [20, 25]))

    def determine(**b):
        members = [{"resource_id": "A"}, {"resource_id": "B", **b}]
        body = {"mfo_mw": 100, "determined_on": "2026-05-01", "resources": members}
        return planner.post("/v1/nameplate-determinations", json=body)

    assert "estimated_peak_mw" in determine().json()["detail"]
    entries = ok(determine(estimated_peak_mw=30), 201)["items"]
    assert [nameplate(planner, one) for one in "AB"] == ["75", "25"]
    path = f"/v1/nameplate-entries/{entries[1]['id']}/withdrawal"
    ok(planner.post(path, json={"reason": "A poor estimate"}))
    assert nameplate(planner, "B") == "100"
    assert planner.post(path, json={"reason": "Again"}).status_code == 409


def test_notices_lower_the_nameplate_from_the_next_year(planner, database, client_for):
    register(planner, wind(), battery())
    for year in "2026/27", "2027/28":
        post_ratings(database, year, onshore_wind="0.3", storage_4h="0.5")
    owner = client_for("provider", PROVIDER)

    def notify(resource_id, **body):
        body = {"effective_on": "2026-07-01", **body}
        return planner.post(f"/v1/resources/{resource_id}/reduction-notices", json=body)

    past = {"kind": "power", "maximum_power_mw": 80, "effective_on": "2025-07-01"}
    assert owner.post("/v1/resources/WIND/reduction-notices", json=past).status_code == 403

    assert ok(notify("WIND", kind="power", maximum_power_mw=80), 201)["changes"] == "nameplate"
    assert ok(notify("WIND", kind="power", maximum_power_mw=90), 201)["reasons"]
    conversion = ok(notify("WIND", kind="conversion", effectiveness="0.9"))
    assert conversion["changes"] == "performance_adjustment"
    ok(notify("BATTERY", kind="energy", energy_mwh=180), 201)
    assert notify("BATTERY", kind="energy", maximum_power_mw=40).status_code == 422
    backdated = owner.post(
        "/v1/resources/BATTERY/reduction-notices",
        json={"kind": "degradation", "energy_mwh": 1, "received_on": "2025-07-01"},
    )
    assert backdated.status_code == 403
    assert [nameplate(planner, one) for one in ("WIND", "BATTERY")] == ["100", "50"]
    assert [nameplate(planner, one, "2027-28") for one in ("WIND", "BATTERY")] == ["80", "45"]
    assert len(ok(owner.get("/v1/resources/WIND/nameplate-entries"))["items"]) == 3

    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(mfo_mw=120)))
    assert nameplate(planner, "WIND", "2027-28") == "120"


def test_a_degradation_report_meets_one_obligation_and_starts_the_next(planner, database):
    register(planner, battery(effective_from="2021-08-01"), wind())

    def due():
        with database.session() as session:
            fleet = standings(session, ["BATTERY", "WIND"], DeliveryYear(2026))
            found = owed(session, fleet, date(2025, 1, 1), date(2035, 1, 1))
            return [(str(one.due_on), one.met) for one in found]

    assert due() == [("2026-08-01", False)]
    report = {"kind": "degradation", "energy_mwh": 280, "received_on": "2026-07-15"}
    ok(planner.post("/v1/resources/BATTERY/reduction-notices", json=report), 201)
    assert due() == [("2026-08-01", True), ("2031-07-15", False)]
