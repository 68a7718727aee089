from datetime import date

from app.attestations.obligations import owed
from app.resources.standings import standings
from rules import DeliveryYear
from tests.app.fleet import PROVIDER, factor, ok, post_ratings, register, turbine, wind

CAPABILITY = {
    "starts_on_alternate_fuel": True,
    "fuel_on_site": True,
    "winter_alternate_fuel_mw": 200,
    "consecutive_days": 2,
    "hours_a_day": 16,
}


def attest(client, resource_id="CT", **changes):
    years = {"first_year": "2030/31", "last_year": "2030/31", "submitted_on": "2026-08-01"}
    body = {**years, "capable": True, "capability": CAPABILITY, **changes}
    return client.post(f"/v1/resources/{resource_id}/attestations", json=body)


def test_an_attestation_sets_the_class_in_its_years_until_notice_of_a_change(
    planner, client_for, database
):
    register(planner, turbine())
    for year in ("2029/30", "2030/31", "2031/32"):
        post_ratings(database, year, gas_ct="0.6", gas_ct_dual_fuel="0.8")

    def aucaps():
        return [factor(planner, "CT", y)["aucap_mw"] for y in ("2029-30", "2030-31", "2031-32")]

    assert ok(attest(planner), 201)["accepted"]
    assert aucaps() == ["120", "160", "120"]

    owner = client_for("provider", PROVIDER)
    notice = {"capable": False, "capability": None, "submitted_on": None}
    assert not ok(attest(owner, **notice))["accepted"]
    lost = ok(attest(owner, **notice, documentation="The oil tank was removed"))
    assert aucaps() == ["120", "120", "120"]

    path = f"/v1/attestations/{lost['id']}/withdrawal"
    assert (
        ok(planner.post(path, json={"reason": "Wrong unit"}))["withdrawn_because"] == "Wrong unit"
    )
    assert planner.post(path, json={"reason": "Again"}).status_code == 409
    assert aucaps() == ["120", "160", "120"]


def test_a_faulty_attestation_is_recorded_with_every_reason_and_changes_nothing(planner, database):
    register(planner, turbine(), wind())
    post_ratings(database, "2030/31", gas_ct="0.6", gas_ct_dual_fuel="0.8")
    planned = CAPABILITY | {"hours_a_day": "15.9", "ready_on": "2030-01-01", "schedule": "Tank"}
    refused = ok(attest(planner, submitted_on="2026-08-02", capability=planned), 201)
    assert refused["reasons"] == [
        "It was made on 2026-08-02, after the deadline of 2026-08-01",
        "It cannot run 16 hours on each of 2 days in a row",
        "A planned capability needs evidence of corporate commitment",
    ]
    assert factor(planner, "CT", "2030-31")["elcc_class"] == "gas_ct"
    assert attest(planner, "WIND").status_code == 422
    assert attest(planner, first_year="2024/25").status_code == 422
    assert ok(planner.get("/v1/resources/CT/attestations"))["items"] == [refused]


def test_an_auction_outside_may_needs_its_announced_deadline(planner, database):
    register(planner, turbine())
    years = {"first_year": "2029/30", "last_year": "2029/30"}
    assert "attestation_deadline" in attest(planner, **years).json()["detail"]
    dates = {"opens": "2026-12-09", "source": "primary", "attestation_deadline": "2026-08-01"}
    ok(planner.put("/v1/auctions/2029-30/BRA", json=dates))
    assert ok(attest(planner, **years))["accepted"]

    def calendar():
        with database.session() as session:
            fleet = standings(session, ["CT"], DeliveryYear(2026))
            return [(e.due_on, e.met) for e in owed(session, fleet, date.min, date.max)]

    assert calendar() == [(date(2026, 8, 1), False)]
    ok(attest(planner))
    assert calendar() == [(date(2026, 8, 1), True)]
