from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, turbine, wind


def give(client, resource_id, year="2026-27", **figures):
    path = f"/v1/resources/{resource_id}/delivery-years/{year}/ratings"
    return client.post(path, json={"source": "primary", **figures})


def aucap(client, resource_id, year="2026-27"):
    found = factor(client, resource_id, year)
    return found["aucap_mw"], found["adjustment_assumed"]


def hybrid():
    sun = {"technology": "solar", "capability_mw": 100, "tracking_dc_mw": 130, "fixed_dc_mw": 0}
    store = {"technology": "battery", "capability_mw": 25, "energy_mwh": 100, "eford": "0.04"}
    return wind("HYBRID", components=[sun, store], cir_mw=100, grid_charging=True)


def test_an_adjustment_replaces_the_assumed_one_and_carries_over(planner, database):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")
    post_ratings(database, "2027/28", gas_ct="0.5")
    assert aucap(planner, "CT") == ("120", True)
    ok(give(planner, "CT", performance_adjustment="0.9"), 201)
    assert (aucap(planner, "CT"), aucap(planner, "CT", "2027-28")) == (
        ("108", False),
        ("90", False),
    )
    ok(give(planner, "CT", performance_adjustment="0.8", assumed=True))
    assert aucap(planner, "CT") == ("96", True)
    listed = ok(planner.get("/v1/resources/CT/delivery-years/2026-27/ratings"))["items"]
    assert [row["performance_adjustment"] for row in listed] == ["0.9", "0.8"]
    for unused in {}, {"resource_elcc": "0.5"}, {"component_adjustments": [1]}:
        assert give(planner, "CT", **unused).status_code == 422


def test_an_owner_tries_an_adjustment_and_cannot_record_one(planner, database, client_for):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")
    owner = client_for("provider", PROVIDER)
    path = "/v1/resources/CT/delivery-years/2026-27/aucap-estimate"
    tried = ok(owner.post(path, json={"performance_adjustment": "1.05"}))
    assert (tried["aucap_mw"], tried["adjustment_assumed"]) == ("126", True)
    assert tried["posting"]["source"] == "unverified"
    assert give(owner, "CT", performance_adjustment="1.05").status_code == 403
    assert aucap(owner, "CT") == ("120", True)


def test_a_resource_specific_elcc_holds_for_its_own_year_alone(planner, database):
    register(planner, hybrid())
    post_ratings(database, tracking_solar="0.11")
    post_ratings(database, "2027/28", tracking_solar="0.08")
    ok(give(planner, "HYBRID", resource_elcc="0.25"))
    assert aucap(planner, "HYBRID") == ("25", False)
    assert factor(planner, "HYBRID", "2027-28")["status"] == "undetermined"
    ok(give(planner, "HYBRID", "2027-28", resource_elcc="0.2"))
    post_ratings(database, tracking_solar="0.12")
    assert (aucap(planner, "HYBRID")[0], aucap(planner, "HYBRID", "2027-28")[0]) == ("25", "20")


def test_under_schedule_9_1_eford_is_used_and_a_hybrid_is_rated_by_component(planner, database):
    store = battery()
    store["components"][0]["eford"] = "0.1"
    register(planner, store, hybrid())
    ratings = {"tracking_solar": "0.5", "tracking_solar_storage_4h_open_loop": "0.75"}
    post_ratings(database, "2024/25", storage_4h="0.8", **ratings)
    assert aucap(planner, "BATTERY", "2024-25") == ("36", False)  # 50 × 0.8 × 0.9
    assert aucap(planner, "HYBRID", "2024-25") == ("68", True)  # 100 × 0.5 + 25 × 0.75 × 0.96
    ok(give(planner, "HYBRID", "2024-25", component_adjustments=["1.1", None]))
    assert aucap(planner, "HYBRID", "2024-25") == ("73", False)
