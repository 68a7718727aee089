from tests.app.fleet import factor, ok, post_ratings, register, wind
from tests.app.postings.test_figures import hybrid

DRAFT = "manual-21a-draft"


def post_under_the_draft(client, **class_ratings):
    heading = {"status": "final", "title": "Round 2", "source": "unverified", "rulebook": DRAFT}
    body = {**heading, "class_ratings": class_ratings}
    ok(client.post("/v1/delivery-years/2024-25/postings", json=body))


def issue(client, resource_id, rating, component=None, **changes):
    floors = [{"delivery_year": "2024/25", "rating": rating, "component": component}]
    body = {"rulebook": DRAFT, "cohort": 2021, "floors": floors, **changes}
    return client.post(f"/v1/resources/{resource_id}/floors", json=body)


def test_a_floor_holds_up_the_rating_under_the_draft_alone(planner, database):
    register(planner, wind())
    post_ratings(database, "2024/25", onshore_wind="0.15")
    assert issue(planner, "WIND", "0.2", rulebook="schedule-9.1").status_code == 422
    assert ok(issue(planner, "WIND", "0.2"), 201)["status"] == "issued"
    assert factor(planner, "WIND", "2024-25")["aucap_mw"] == "15"

    post_under_the_draft(planner, onshore_wind="0.15")
    found = factor(planner, "WIND", "2024-25")
    assert (found["aucap_mw"], found["contested"]) == ("20", ["floor-is-minimum"])
    assert ok(planner.post(f"/v1/decisions/{found['decision_id']}/replay"))["matches"]

    assert ok(issue(planner, "WIND", "0.3"))["status"] == "refused"
    assert factor(planner, "WIND", "2024-25") == found
    ok(issue(planner, "WIND", "0.18", ground="misrepresented"))
    assert factor(planner, "WIND", "2024-25")["aucap_mw"] == "18"

    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(mfo_mw=120)))
    assert "separate resource" in factor(planner, "WIND", "2024-25")["reason"]


def test_a_hybrid_has_floors_by_component(planner):
    register(planner, hybrid())
    post_under_the_draft(planner, tracking_solar="0.5", tracking_solar_storage_4h_open_loop="0.75")
    assert issue(planner, "HYBRID", "0.6").status_code == 422
    ok(issue(planner, "HYBRID", "0.6", component=0))
    assert factor(planner, "HYBRID", "2024-25")["aucap_mw"] == "78"  # 100 × 0.6 + 25 × 0.75 × 0.96
