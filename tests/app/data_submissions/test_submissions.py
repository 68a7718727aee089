from tests.app.data_submissions.forms import answer, attach, battery_values, submit
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, wind
from tests.app.postings.test_figures import hybrid

YEAR = "delivery-years/2027-28"


def aucaps(client):
    return [factor(client, "BATTERY", year)["aucap_mw"] for year in ("2027-28", "2028-29")]


def test_only_validated_data_is_accredited_on_and_only_while_it_holds(
    planner, database, client_for
):
    register(planner, battery())
    for year in "2027/28", "2028/29":
        post_ratings(database, year, storage_4h="0.6")
    owner = client_for("provider", PROVIDER)
    sent = ok(submit(owner, battery_values(owner), valid_through="2029/30"), 201)
    assert (sent["status"], sent["deadline"], sent["late"]) == ("pending", "2024-08-01", True)
    assert ok(planner.get("/v1/data-submissions?pending=true"))["items"] == [sent]
    assert answer(owner, sent).status_code == 403
    assert aucaps(owner) == ["30", "30"]

    ok(answer(planner, sent))
    assert aucaps(owner) == ["22.5", "30"]  # 150 MWh over 4 hours × 0.6
    ok(answer(planner, sent, valid_through="2028/29"))
    assert aucaps(owner) == ["22.5", "22.5"]
    decision = ok(owner.get(f"/v1/decisions/{factor(owner, 'BATTERY', '2027-28')['decision_id']}"))
    assert sent["decision_id"] in decision["rests_on"]
    standing = ok(owner.get(f"/v1/resources/BATTERY/{YEAR}/data-standing"))
    assert (standing["basis"], standing["owed"]) == ("validated_data", False)

    assert answer(planner, sent, invalid_items=["energy_mwh"]).status_code == 422
    partly = ok(answer(planner, sent, invalid_items=["energy_mwh"], reason="Tests show more"))
    assert (partly["status"], aucaps(owner)) == ("partly_validated", ["30", "30"])
    assert ok(owner.get(f"/v1/resources/BATTERY/{YEAR}/data-standing"))["owed"]
    assert ok(planner.get("/v1/data-submissions?pending=true"))["items"] == []


def test_a_later_description_overtakes_only_the_fact_that_it_changes(planner, database):
    register(planner, battery())
    post_ratings(database, "2027/28", storage_4h="0.6")
    ok(answer(planner, ok(submit(planner, battery_values(planner)))))
    renamed = battery(name="Renamed")
    ok(planner.post("/v1/resources/BATTERY/descriptions", json=renamed))
    assert factor(planner, "BATTERY", "2027-28")["aucap_mw"] == "22.5"
    renamed["components"][0]["energy_mwh"] = 100
    ok(planner.post("/v1/resources/BATTERY/descriptions", json=renamed))
    assert factor(planner, "BATTERY", "2027-28")["aucap_mw"] == "15"
    standing = ok(planner.get(f"/v1/resources/BATTERY/{YEAR}/data-standing"))
    assert standing["reasons"] == ["The resource has changed since the data was submitted"]


def test_a_malformed_submission_stores_nothing_and_an_incomplete_one_is_kept(planner, client_for):
    register(planner, battery(), wind())
    theirs = ok(attach(planner, "WIND"))["id"]
    wrong = {"efficiency": 85, "energy": 1, "power_mw": True, "battery_specifications": theirs}
    faults = submit(planner, wrong).json()["errors"]
    assert [fault["field"] for fault in faults] == [f"values.{key}" for key in wrong]
    owner = client_for("provider", PROVIDER)
    assert submit(owner, {"power_mw": 50}, submitted_on="2024-08-01").status_code == 403
    assert ok(planner.get("/v1/data-submissions"))["items"] == []

    refused = ok(submit(planner, {"duration_hours": 6}, submitted_on="2024-08-01"), 201)
    assert (refused["status"], refused["late"], len(refused["reasons"])) == ("refused", False, 2)
    assert answer(planner, refused).status_code == 409


def test_every_required_item_of_a_reservoir_and_a_hybrid_can_be_given(planner):
    dam = {"technology": "reservoir_hydro", "capability_mw": 100, "energy_mwh": 900}
    register(planner, wind("DAM", components=[dam], cir_mw=90), hybrid())

    def filled(resource_id, **changes):
        document_id = ok(attach(planner, resource_id))["id"]
        by_type = {"monthly": [90] * 12, "text": "None", "boolean": True, "fraction": "0.9"}
        by_type |= {"document": document_id, "series": document_id}
        items = ok(planner.get(f"/v1/resources/{resource_id}/{YEAR}/data-requirements"))["items"]
        return {i["key"]: by_type.get(i["type"], 1) for i in items if i["required"]} | changes

    dates = {"submitted_on": "2024-07-01", "series_through": "2024-05-31"}
    assert ok(submit(planner, filled("DAM"), "DAM", **dates))["status"] == "pending"
    too_high = filled("DAM", maximum_power_mw=[95] + [90] * 11)
    assert ok(submit(planner, too_high, "DAM", **dates))["reasons"] == [
        "Maximum Power exceeds the interconnection rights of 90 MW"
    ]
    assert ok(submit(planner, filled("HYBRID", duration_hours=4), "HYBRID"))["status"] == "pending"


def test_a_document_comes_back_whole_as_an_attachment_to_its_owner(planner, client_for):
    register(planner, battery())
    content = b"<script>alert(1)</script>\x00\xff"
    stored = ok(attach(planner, "BATTERY", "../é; x.html", content), 201)
    assert ok(attach(planner, "BATTERY", "é; x.html", content)) == stored
    assert attach(planner, "BATTERY", content=b"").status_code == 422

    path = f"/v1/documents/{stored['id']}"
    got = client_for("provider", PROVIDER).get(path)
    assert (got.content, got.headers["content-type"]) == (content, "application/octet-stream")
    assert got.headers["content-disposition"] == "attachment; filename*=UTF-8''%C3%A9%3B%20x.html"
    assert client_for("provider", "Other Power").get(path).status_code == 404
    assert client_for("exchange").get(path).status_code == 403
