from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, wind
from tests.app.interconnection_rights.history import enter, rights, summer_hours, upload_summer


def test_grants_and_awards_count_from_their_days(planner, database):
    register(planner, wind(), wind("UNKNOWN", cir_mw=None))
    years = "2026-27", "2027-28", "2028-29"
    for year in years:
        post_ratings(database, year, onshore_wind="0.5")
    grant = enter(planner, "WIND", "grant", "2026-06-02", mw=5)
    enter(planner, "WIND", "winter_cir", "2028-11-01", effective_to="2029-05-01", mw=45)
    assert [factor(planner, "WIND", year)["aucap_mw"] for year in years] == ["35", "40", "45"]
    assert rights(planner, "WIND", "2029-04-30")["winter_cir_mw"] == "45"
    assert rights(planner, "WIND", "2029-05-01")["winter_cir_mw"] is None

    enter(planner, "WIND", "transitional", "2026-06-01", effective_to="2027-06-01", mw=38)
    enter(planner, "WIND", "surrender", "2027-01-01", mw=2)
    ok(planner.post(f"/v1/cir-entries/{grant['id']}/withdrawal", json={"reason": "Not signed"}))
    assert [factor(planner, "WIND", year)["aucap_mw"] for year in years] == ["38", "33", "45"]
    listed = ok(planner.get("/v1/resources/WIND/cir-entries"))["items"]
    assert [entry["withdrawn_because"] for entry in listed] == ["Not signed", None, None, None]

    for resource_id, kind in ("WIND", "surrender"), ("UNKNOWN", "grant"):
        body = {"kind": kind, "mw": 34, "effective_on": "2027-02-01"}
        assert (
            planner.post(f"/v1/resources/{resource_id}/cir-entries", json=body).status_code == 422
        )


def test_a_request_is_judged_on_a_study_or_on_stored_output(planner, client_for):
    register(planner, wind())
    owner = client_for("provider", PROVIDER)

    def request(**body):
        body = {"requested_mw": 40, "on": "2026-10-01", **body}
        return owner.post("/v1/resources/WIND/cir-requests", json=body)

    assert "expected_mw" in request().json()["detail"]
    assert request(expected_output=[{"component": 3, "mw": 40}]).status_code == 422
    assert ok(request(expected_output=[{"mw": 40}]), 201)["within_limit"]
    for year, mw in {2024: 12, 2025: 15, 2026: 39}.items():
        day = [0] * 10 + [mw] * 6 + [1] * 8
        upload_summer(owner, "WIND", year, day * (len(summer_hours(0)) // 24))
    refused = ok(request(), 201)
    assert (refused["within_limit"], refused["most_mw"]) == (False, "39")
    # The four hours of the afternoon are two at the year's level and two at 1 MW.
    assert ok(request(rulebook="proposal-2020"))["most_mw"] == "11.5"
    assert rights(owner, "WIND", "2027-01-01")["cir_mw"] == "35"


def test_a_facilitys_rights_are_shared_only_within_what_each_could_retain(planner):
    register(planner, wind(), battery())

    def allocate(wind_mw, battery_mw):
        shares = [
            {"resource_id": "WIND", "cir_mw": wind_mw, "expected_output": [{"mw": 42}]},
            {"resource_id": "BATTERY", "cir_mw": battery_mw},
        ]
        body = {"facility_cir_mw": 85, "effective_on": "2026-06-01", "shares": shares}
        return ok(planner.post("/v1/cir-allocations", json=body), 201)["items"][0]

    def held():
        return [rights(planner, one, "2026-06-01")["cir_mw"] for one in ("WIND", "BATTERY")]

    assert "could retain only 50 MW" in allocate(34, 51)["refused_because"]
    assert held() == ["35", "50"]
    entry = allocate(42, 43)
    assert held() == ["42", "43"]
    ok(planner.post(f"/v1/cir-entries/{entry['id']}/withdrawal", json={"reason": "A draft"}))
    assert held() == ["35", "50"]
