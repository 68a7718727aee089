import pytest

from tests.app.fleet import PROVIDER, battery, ok, register, wind


def test_a_resource_comes_back_with_decimals_as_strings(planner):
    register(planner, wind(cir_mw=35.1, name="<b>Ridge</b>"))
    found = ok(planner.get("/v1/resources/WIND"))
    assert (found["cir_mw"], found["name"]) == ("35.1", "<b>Ridge</b>")
    assert found["components"][0]["capability_mw"] == "100"
    assert found["transitional_mw"] is None
    assert found["recorded_by"].startswith("planner")


def test_an_id_is_registered_once(planner):
    register(planner, wind())
    assert planner.post("/v1/resources", json=wind()).status_code == 409


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (wind(cir_mw=-1), "cir_mw"),
        (wind(components=[{"technology": "fusion", "capability_mw": 1}]), "technology"),
        (wind(transitonal_mw=50), "transitonal_mw"),
        (wind(name="a\x00b"), "name"),
        (wind(effective_from="2027-01-01", effective_to="2026-01-01"), "effective_to"),
        (battery(duration_hours=5), "duration"),
    ],
)
def test_bad_input_names_its_cause_and_stores_nothing(planner, body, cause):
    response = planner.post("/v1/resources", json=body)
    assert response.status_code == 422
    assert cause in response.json()["detail"]
    assert ok(planner.get("/v1/resources"))["items"] == []


def test_a_change_holds_for_its_period_and_the_old_description_stays(planner):
    register(planner, wind())
    change = wind(cir_mw=50, effective_from="2027-06-01", effective_to="2028-06-01")
    ok(planner.post("/v1/resources/WIND/descriptions", json=change))
    days = ["2027-05-31", "2027-06-01", "2028-05-31", "2028-06-01"]
    found = [ok(planner.get("/v1/resources/WIND", params={"on": day}))["cir_mw"] for day in days]
    assert found == ["35", "50", "50", "35"]
    assert len(ok(planner.get("/v1/resources/WIND/descriptions"))["items"]) == 2


def test_a_read_can_be_as_known_before_a_correction(planner):
    first = ok(planner.post("/v1/resources", json=wind()))
    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=40)))
    then = {"known_at": first["recorded_at"]}
    assert ok(planner.get("/v1/resources/WIND"))["cir_mw"] == "40"
    assert ok(planner.get("/v1/resources/WIND", params=then))["cir_mw"] == "35"
    before = {"known_at": "2020-01-01T00:00:00Z"}
    assert planner.get("/v1/resources/WIND", params=before).status_code == 404


def test_each_provider_sees_only_its_own(planner, client_for):
    register(planner, wind(), wind("THEIRS", provider="Other Power"))
    for provider, own, other in [(PROVIDER, "WIND", "THEIRS"), ("Other Power", "THEIRS", "WIND")]:
        client = client_for("provider", provider)
        assert [item["id"] for item in ok(client.get("/v1/resources"))["items"]] == [own]
        assert len(ok(client.get(f"/v1/resources/{own}/descriptions"))["items"]) == 1
        assert client.get(f"/v1/resources/{other}").status_code == 404
