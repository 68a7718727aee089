"""A battery, a wind farm and a gas turbine from 2025/26 to 2030/31, over HTTP alone."""

from tests.app.capability_tests import plant
from tests.app.elections import filings
from tests.app.fleet import PROVIDER, battery, factor, ok, register, turbine, wind
from tests.app.interconnection_rights import history

RATINGS = {"onshore_wind": "0.4", "gas_ct": "0.6", "storage_4h": "0.5", "storage_6h": "0.7"}


def post_ratings(planner, start_year):
    year = f"{start_year}-{(start_year + 1) % 100}"
    table = {
        "title": "Invented",
        "status": "final",
        "source": "unverified",
        "class_ratings": RATINGS,
    }
    ok(planner.post(f"/v1/delivery-years/{year}/postings", json=table), 201)
    return year


def live_a_summer(planner, year, wind_mw, turbine_mw):
    day = f"{year}-07-20"
    history.upload_summer(planner, "WIND", year, history.summer_hours(wind_mw))
    tests = [
        plant.submit(planner, turbine_mw, "CT", day, submitted_on=day),
        plant.submit(planner, 50, "BATTERY", day, hours=4, submitted_on=day),
    ]
    return [test["status"] for test in tests], history.found(history.run(planner, year))


def test_three_resources_through_six_delivery_years(planner, client_for):
    register(planner, battery(), wind(), turbine())
    years = [post_ratings(planner, start_year) for start_year in range(2025, 2031)]
    ok(filings.elect(planner, duration_hours=4), 201)
    plant.rate(planner, last_year=2024)

    # Each meets its rights in 2025. The wind farm and the turbine never do again.
    assert live_a_summer(planner, 2025, 36, 200)[0] == ["passed", "passed"]
    assert live_a_summer(planner, 2026, 30, 190)[0] == ["failed", "passed"]
    request = ok(filings.request_change(planner, duration_hours=6), 201)
    assert ok(filings.answer(planner, request))["effective_delivery_year"] == "2030/31"
    assert live_a_summer(planner, 2027, 32, 185)[1]["CT"] == ("retained", "200")

    # 2025 has left the three years, so the rights fall to the best summer that remains.
    assert live_a_summer(planner, 2028, 31, 188)[1] == {
        "BATTERY": ("retained", "50"),
        "CT": ("lost", "190"),
        "WIND": ("lost", "32"),
    }
    statuses, rights = live_a_summer(planner, 2029, 33, 190)
    assert statuses == ["passed", "passed"]
    assert {status for status, _ in rights.values()} == {"retained"}
    plant.rate(planner, last_year=2029)
    # The battery is now in the six-hour class, so its usual four-hour run no longer counts.
    assert live_a_summer(planner, 2030, 33, 190)[0] == ["passed", "refused"]

    owner = client_for("provider", PROVIDER)
    found = {id: [factor(owner, id, year) for year in years] for id in ("BATTERY", "WIND", "CT")}
    aucap_mw = {id: [each["aucap_mw"] for each in found[id]] for id in found}
    assert aucap_mw == {
        "BATTERY": ["25", "25", "25", "25", "25", "35"],  # 50 MW × 0.5, then × 0.7
        "WIND": ["35", "35", "35", "35", "32", "32"],  # 100 MW × 0.4, held to its rights
        "CT": ["120", "120", "120", "120", "114", "114"],  # 200 MW × 0.6, then 190 MW
    }
    assert [each["icap_mw"] for each in found["CT"]] == ["200"] * 4 + ["190"] * 2

    auditor = client_for("auditor")
    for each in (*found["BATTERY"], *found["WIND"], *found["CT"]):
        assert ok(auditor.post(f"/v1/decisions/{each['decision_id']}/replay"))["matches"]
