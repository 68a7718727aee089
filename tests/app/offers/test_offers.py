import pytest

from tests.app.fleet import PROVIDER, factor, ok, post_ratings, register, turbine

POSITION = "/v1/resources/CT/delivery-years/2026-27/position"


@pytest.fixture
def owner(planner, database, client_for):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")  # 120 MW
    return client_for("provider", PROVIDER)


def offer(client, mw, **changes):
    body = {"delivery_year": "2026/27", "auction": "BRA", "ucap_mw": mw, "must_offer": False}
    return client.post("/v1/resources/CT/offers", json=body | changes)


def test_offers_and_commitments_together_stay_within_aucap(owner, planner, database):
    committed = ok(offer(owner, 20, kind="frr_commitment", auction=None), 201)
    refused = ok(offer(owner, "100.1"), 201)
    assert (refused["status"], refused["held_mw"]) == ("refused", "0")
    decision = ok(owner.get(f"/v1/decisions/{refused['decision_id']}"))
    assert decision["rests_on"] == [factor(owner, "CT")["decision_id"]]

    sold = f"/v1/offers/{ok(offer(owner, 100))['id']}"
    assert planner.post(f"{sold}/clearing", json={"cleared_mw": 101}).status_code == 422
    assert ok(planner.post(f"{sold}/clearing", json={"cleared_mw": 70}))["status"] == "cleared"
    assert ok(offer(owner, 30, auction="3IA"))["status"] == "accepted"
    assert planner.post(f"{sold}/clearing", json={"cleared_mw": 71}).status_code == 422
    for path in sold, f"/v1/offers/{committed['id']}":
        assert owner.post(f"{path}/withdrawal", json={"reason": "No"}).status_code == 403

    post_ratings(database, gas_ct="0.5")
    position = ok(owner.get(POSITION))
    assert (position["held_mw"], position["available_mw"], position["excess_mw"]) == (
        "120",
        "0",
        "20",
    )


def test_who_may_offer_less(owner):
    assert offer(owner, 50, must_offer=None).json()["missing"] == ["must_offer"]
    assert ok(offer(owner, 50, must_offer=True))["status"] == "refused"
    withdrawal = f"/v1/offers/{ok(offer(owner, 50))['id']}/withdrawal"
    ok(owner.post(withdrawal, json={"reason": "Too little"}))
    assert owner.post(withdrawal, json={"reason": "Again"}).status_code == 409
    assert ok(owner.get(POSITION))["available_mw"] == "120"
    assert ok(offer(owner, 1, delivery_year="2027/28"))["status"] == "refused"  # nothing is posted


def test_an_exchange_reads_offers_and_another_provider_does_not(owner, client_for):
    offer_id = ok(offer(owner, 120))["id"]
    year, other = "/v1/delivery-years/2026-27/offers", client_for("provider", "Other Power")
    assert [item["id"] for item in ok(client_for("exchange").get(year))["items"]] == [offer_id]
    assert ok(other.get(year))["items"] == []
    assert other.post(f"/v1/offers/{offer_id}/withdrawal", json={"reason": "x"}).status_code == 404
