from tests.app.fleet import PROVIDER, factor, ok, post_ratings, register, turbine, wind

FACTORS = "/v1/delivery-years/2026-27/aucap-factors"


def test_a_factor_leads_to_the_decisions_behind_it(planner, database):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")
    found = factor(planner, "CT")
    assert (found["icap_mw"], found["aucap_mw"], found["aucap_factor"]) == ("200", "120", "0.6")
    assert found["adjustment_assumed"]

    decision = ok(planner.get(f"/v1/decisions/{found['decision_id']}"))
    assert decision["outputs"]["aucap_mw"] == "120"
    assert any("4.3" in citation for citation in decision["citations"])
    earlier = [ok(planner.get(f"/v1/decisions/{id}"))["rule"] for id in decision["rests_on"]]
    assert earlier == ["elcc_class", "installed_capacity"]
    for id in [decision["id"], *decision["rests_on"]]:
        assert ok(planner.post(f"/v1/decisions/{id}/replay"))["matches"]


def test_a_changed_fact_supersedes_only_what_rests_on_it(planner, database):
    register(planner, wind(), turbine())
    post_ratings(database, onshore_wind="0.41", gas_ct="0.6")
    before = {id: factor(planner, id) for id in ("WIND", "CT")}
    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=50)))

    assert (before["WIND"]["aucap_mw"], factor(planner, "WIND")["aucap_mw"]) == ("35", "41")
    assert factor(planner, "CT") == before["CT"]
    assert factor(planner, "WIND", known_at=before["WIND"]["recorded_at"]) == before["WIND"]


def test_a_missing_fact_leaves_one_resource_undetermined(planner, database):
    register(planner, wind(cir_mw=None), turbine())
    post_ratings(database, onshore_wind="0.41", gas_ct="0.6")
    found = factor(planner, "WIND")
    assert (found["status"], found["aucap_mw"]) == ("undetermined", None)
    assert "cir_mw" in found["reason"]
    assert ok(planner.post(f"/v1/decisions/{found['decision_id']}/replay"))["matches"]
    assert factor(planner, "CT")["status"] == "accredited"


def test_a_demand_resource_has_aucap_and_no_factor(planner, database):
    components = [{"technology": "demand_response", "capability_mw": 50}]
    register(planner, {"id": "DR", "components": components})
    post_ratings(database, demand_resource="0.69")
    found = factor(planner, "DR")
    assert (found["aucap_mw"], found["aucap_factor"]) == ("34.5", None)


def test_accrediting_again_changes_nothing(planner, database):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")
    run = ok(planner.post("/v1/delivery-years/2026-27/accreditations", json={}))
    assert run == {"new_accreditations": 0}


def test_pages_never_mix_two_postings(planner, database):
    register(planner, turbine("A"), turbine("B"))
    post_ratings(database, gas_ct="0.6")
    first = ok(planner.get(FACTORS, params={"limit": 1}))
    post_ratings(database, gas_ct="0.7")
    second = ok(planner.get(FACTORS, params={"cursor": first["next_cursor"]}))
    assert [item["aucap_factor"] for item in first["items"] + second["items"]] == ["0.6", "0.6"]
    assert [item["aucap_factor"] for item in ok(planner.get(FACTORS))["items"]] == ["0.7", "0.7"]


def test_a_provider_sees_no_other_factor_or_decision(planner, database, client_for):
    register(planner, turbine(), turbine("THEIRS", provider="Other Power"))
    post_ratings(database, gas_ct="0.6")
    for provider, own, other in [(PROVIDER, "CT", "THEIRS"), ("Other Power", "THEIRS", "CT")]:
        client = client_for("provider", provider)
        assert [item["resource_id"] for item in ok(client.get(FACTORS))["items"]] == [own]
        assert client.get(f"{FACTORS}/{other}").status_code == 404
        hidden = factor(planner, other)["decision_id"]
        assert client.get(f"/v1/decisions/{hidden}").status_code == 404
        assert client.get(f"/v1/decisions/{factor(client, own)['decision_id']}").status_code == 200


def test_an_energy_resource_gets_no_aucap(planner, database):
    register(planner, turbine(energy_only=True))
    post_ratings(database, gas_ct="0.6")
    found = factor(planner, "CT")
    assert (found["status"], found["aucap_mw"]) == ("withdrawn", None)
    assert "Energy Resource" in found["reason"]


def test_a_unit_that_the_rulebook_does_not_accredit_is_not_called_accredited(planner, database):
    register(planner, turbine())
    post_ratings(database, "2024/25", onshore_wind="0.21")
    found = factor(planner, "CT", "2024-25")
    assert (found["status"], found["aucap_mw"]) == ("undetermined", None)
    assert "9.1" in found["reason"]
    assert found["ratings_source"] == "unverified"
