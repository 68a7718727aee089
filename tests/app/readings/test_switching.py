from tests.app.fleet import factor, ok, register, wind
from tests.app.postings.test_floors import issue, post_under_the_draft

READING = "/v1/readings/floor-is-minimum"


def test_a_switch_re_accredits_what_it_changes(planner, client_for):
    register(planner, wind(), wind("NO-FLOOR"))
    post_under_the_draft(planner, onshore_wind="0.15")
    ok(issue(planner, "WIND", "0.2"))
    before = factor(planner, "WIND", "2024-25")
    admin, other = client_for("admin"), {"take": "other", "reason": "As written"}
    assert planner.put(READING, json=other).status_code == 403
    assert admin.put("/v1/readings/none", json=other).status_code == 404

    assert ok(admin.put(READING, json=other))["changed_accreditations"] == 1
    assert (before["aucap_mw"], factor(planner, "WIND", "2024-25")["aucap_mw"]) == ("20", "15")
    assert ok(planner.post(f"/v1/decisions/{before['decision_id']}/replay"))["matches"]
    assert ok(admin.put(READING, json=other))["new_accreditations"] == 0
    listed = ok(planner.get("/v1/readings"))["items"]
    assert [item["id"] for item in listed if item["taken"] == "other"] == ["floor-is-minimum"]

    back = ok(admin.put(READING, json={"take": "ours", "reason": "A slip of the draft"}))
    assert [choice["take"] for choice in back["reading"]["choices"]] == ["other", "ours"]
    assert factor(planner, "WIND", "2024-25")["aucap_mw"] == "20"
