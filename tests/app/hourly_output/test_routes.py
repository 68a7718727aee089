from tests.app.fleet import PROVIDER, ok, register, wind
from tests.app.hourly_output.uploads import upload_load, upload_output

SIX_HOURS = {"start": "2025-07-01T00:00:00-04:00", "end": "2025-07-01T06:00:00-04:00"}


def hours(client, path="/v1/resources/WIND/hourly-output", **params):
    return ok(client.get(path, params=SIX_HOURS | params))["mw"]


def test_later_hours_supersede_earlier_ones_until_they_are_withdrawn(planner, client_for):
    register(planner, wind())
    owner = client_for("provider", PROVIDER)
    first = ok(upload_output(owner, "WIND", "2025-07-01", ["0.1", "33.123456789012", -0.2, 4]), 201)
    second = ok(upload_output(owner, "WIND", "2025-07-01 02:00", [30, None, 50]), 201)
    assert second["missing_hours"] == 1
    assert second["warnings"]
    assert hours(owner) == ["0.1", "33.123456789012", "30", "4", "50", None]
    as_first_sent = ["0.1", "33.123456789012", "-0.2", "4", None, None]
    assert hours(owner, known_at=first["recorded_at"]) == as_first_sent

    path, body = f"/v1/hourly-output/uploads/{second['id']}/withdrawal", {"reason": "Wrong plant"}
    stranger = client_for("provider", "Other Power")
    assert stranger.post(path, json=body).status_code == 404
    assert upload_output(stranger, "WIND", "2025-07-01", [1, 2]).status_code == 404
    ok(owner.post(path, json=body))
    assert owner.post(path, json=body).status_code == 409
    assert hours(owner) == as_first_sent
    listed = ok(owner.get("/v1/resources/WIND/hourly-output/uploads"))["items"]
    assert [item["withdrawn_because"] for item in listed] == [None, "Wrong plant"]


def test_impossible_output_is_refused_with_its_row_and_stores_nothing(planner, client_for):
    register(planner, wind())
    owner = client_for("provider", PROVIDER)
    for start, values, options, cause in [
        ("2025-07-01", [10, 45000], {}, "row 3: 45000 MW is far beyond"),
        ("2025-07-01", [10, "ten"], {}, "row 3"),
        ("2025-07-01", [None, None], {}, "blank"),
        ("2099-07-01", [10, 10], {}, "row 2: this hour has not ended"),
        ("2025-07-01", [10, 10], {"component": 1}, "0 to 0"),
    ]:
        refused = upload_output(owner, "WIND", start, values, **options)
        assert refused.status_code == 422
        assert cause in refused.json()["detail"]
    assert hours(planner) == [None] * 6


def test_components_and_the_load_are_series_of_their_own(planner):
    farm = {"technology": "onshore_wind", "capability_mw": 60}
    solar = {"technology": "solar", "capability_mw": 40}
    register(planner, wind(components=[farm, solar]))
    ok(upload_output(planner, "WIND", "2025-07-01", [1, 2, 3], component=1))
    load = ok(upload_load(planner, "2025-06-30 23:00", [90000, 90001, 90002.5]))
    assert hours(planner, component=1)[:4] == ["1", "2", "3", None]
    assert hours(planner) == hours(planner, component=0) == [None] * 6
    assert hours(planner, "/v1/hourly-load")[:3] == ["90001", "90002.5", None]
    ok(planner.post(f"/v1/hourly-load/uploads/{load['id']}/withdrawal", json={"reason": "A zone"}))
    assert hours(planner, "/v1/hourly-load") == [None] * 6
