from tests.app.fleet import PROVIDER, ok, post_ratings, register, turbine
from tests.app.interconnection_rights.history import enter, rights

WHY = {"reason": "Entered in error"}


def test_a_withdrawal_is_made_once_needs_a_reason_and_leaves_the_past_as_it_was(planner):
    register(planner, turbine())
    grant = enter(planner, "CT", "grant", "2026-01-01", mw=10)
    path, then = f"/v1/cir-entries/{grant['id']}/withdrawal", {"known_at": grant["recorded_at"]}

    assert planner.post(path, json={"reason": " "}).status_code == 422
    assert planner.post(f"/v1/capmods/{grant['id']}/withdrawal", json=WHY).status_code == 404
    assert ok(planner.post(path, json=WHY), 200) == grant | {"withdrawn_because": WHY["reason"]}
    assert planner.post(path, json=WHY).status_code == 409

    assert rights(planner, "CT", "2026-06-01")["cir_mw"] == "200"
    known = ok(planner.get("/v1/resources/CT/cirs", params={"on": "2026-06-01", **then}))
    assert known["cir_mw"] == "210"
    assert ok(planner.get("/v1/resources/CT/cir-entries", params=then))["items"] == [grant]


def test_a_provider_sees_that_a_posting_was_withdrawn(planner, client_for, database):
    post_ratings(database, gas_ct="0.6")
    path = "/v1/delivery-years/2026-27"
    (posting,) = ok(planner.get(f"{path}/postings"))["items"]
    ok(planner.post(f"/v1/postings/{posting['id']}/withdrawal", json=WHY))
    assert client_for("provider", PROVIDER).get(f"{path}/applicable-posting").status_code == 404
