from tests.app.audit.scene import OTHER, accredit_three, run
from tests.app.fleet import battery, factor, ok, post_ratings, register, wind

REPLAY = "/v1/delivery-years/2026-27/replay"


def changed(answer):
    return {d["name"]: (d["stored"], d["replayed"]) for d in answer["differences"]}


def test_a_decision_replays_after_the_rulebook_has_changed(planner, database, upgrade):
    accredit_three(planner, database)
    decision = f"/v1/decisions/{factor(planner, 'WIND')['decision_id']}"
    assert not ok(planner.get(decision))["rules_changed"]
    upgrade()

    assert ok(planner.post(f"{decision}/replay"))["matches"]
    assert ok(planner.post(REPLAY, json={}))["matches"]
    today = ok(planner.post(f"{decision}/replay", json={"rulebook": "manual-21b"}))
    assert (today["matches"], changed(today)) == (False, {"aucap_mw": ("35", "41")})
    assert factor(planner, "WIND")["rules_changed"]

    ok(planner.post("/v1/delivery-years/2026-27/accreditations", json={}))
    new, old = ok(planner.get("/v1/resources/WIND/accreditations"))["items"]
    assert (new["aucap_mw"], new["rules_changed"]) == ("41", False)
    assert [cause["kind"] for cause in old["stale_because"]] == ["rules"]
    old_text = ok(planner.get(decision))["rulebook_hash"]
    back = ok(planner.post(REPLAY, json={"rulebook": old_text}))
    assert [changed(item) for item in back["items"]] == [{"aucap_mw": ("41", "35")}]


def test_the_fleet_replays_under_another_rulebook(planner, database, client_for, database_url):
    accredit_three(planner, database)
    other = {"rulebook": "schedule-9.1"}
    found = ok(client_for("auditor").post(REPLAY, json=other))
    # Schedule 9.1 rates no gas turbine, and holds no AUCAP to CIRs: 100 MW x 0.41.
    by_id = {item["resource_id"]: changed(item) for item in found["items"]}
    assert by_id["WIND"]["aucap_mw"] == ("35", "41")
    assert by_id["CT"]["aucap_mw"] == ("120", None)
    assert (found["replayed_aucap_mw"], found["without_aucap"]) == ("41", 2)
    assert "3 of 3 resources differ" in run("replay", "2026/27", "--rulebook", "schedule-9.1")

    theirs = client_for("provider", OTHER)
    assert ok(theirs.post(REPLAY, json=other))["replayed"] == 1
    assert theirs.post(REPLAY, json={"resource_ids": ["CT"]}).status_code == 404
    assert planner.post(REPLAY, json={"rulebook": "manual-99"}).status_code == 422


def test_the_stored_rules_match_whatever_the_status(planner, database):
    register(planner, battery(), wind(cir_mw=None), wind("GONE", effective_to="2026-01-01"))
    post_ratings(database, storage_4h="0.5", onshore_wind="0.41")
    for body in ({}, {"rulebook": "manual-21b"}):
        found = ok(planner.post(REPLAY, json=body))
        assert (found["matches"], found["replayed"]) == (True, 2)
