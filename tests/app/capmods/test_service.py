import random
from datetime import date
from decimal import Decimal
from uuid import UUID

from app.capmods import cuts, obligations
from app.resources.standings import standings
from rules import DeliveryYear
from tests.app.capability_tests.plant import items, rate, submit
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, turbine, wind


def enter(client, change_mw, effective_on, resource_id="CT", **changes):
    cause = "uprate" if change_mw > 0 else "reduction"
    body = {"cause": cause, "change_mw": change_mw, "effective_on": effective_on, **changes}
    return ok(client.post(f"/v1/resources/{resource_id}/capmods", json=body), 201)


def withdraw(client, capmod):
    return client.post(f"/v1/capmods/{capmod['id']}/withdrawal", json={"reason": "An error"})


def review(client, capmod, day):
    return ok(client.post(f"/v1/capmods/{capmod['id']}/review", json={"reviewed_on": day}))


def totals(client, resource_id="CT"):
    return [line["total_mw"] for line in items(client, resource_id, "capmod-ledger")]


def test_the_first_capmod_keeps_the_described_icap_and_reaches_aucap(planner, database):
    register(planner, turbine())
    for year in "2025/26", "2026/27":
        post_ratings(database, year, gas_ct="0.6")

    capmod = enter(planner, -10, "2025-06-02")

    assert totals(planner) == ["200", "190"]
    assert factor(planner, "CT", "2025-26")["icap_mw"] == "200"
    assert factor(planner, "CT")["aucap_mw"] == "114"
    ok(withdraw(planner, capmod))
    assert factor(planner, "CT")["aucap_mw"] == "120"


def test_no_entry_or_withdrawal_takes_the_sum_out_of_bounds(planner, client_for):
    register(planner, turbine())
    down = enter(planner, -10, "2025-10-01")
    assert "above the 200 MW" in enter(planner, 11, "2026-10-01")["reasons"][0]
    assert enter(planner, 10, "2026-10-01")["test_due_on"] == "2026-10-31"

    assert "2026-10-01" in enter(planner, 5, "2026-01-01")["reasons"][0]
    assert withdraw(planner, down).status_code == 409
    backdated = {"cause": "reduction", "change_mw": -1, "effective_on": "2025-07-01"}
    response = client_for("provider", PROVIDER).post("/v1/resources/CT/capmods", json=backdated)
    assert response.status_code == 403
    assert totals(planner) == ["200", "190", "200"]


def test_the_ledger_adds_up_and_stays_in_bounds_in_any_order(planner):
    register(planner, wind())
    chance, accepted = random.Random(7), []
    for _ in range(15):
        change_mw = chance.choice([-20, -8, 5, 12])
        capmod = enter(planner, change_mw, f"2026-{chance.randint(1, 12):02}-01", "WIND")
        if capmod["status"] == "accepted":
            accepted.append(change_mw)

    sums = [int(total) for total in totals(planner, "WIND")]
    assert 0 < len(accepted) < 15
    assert all(0 <= total <= 35 for total in sums)
    assert sums[-1] == 35 + sum(accepted)


def test_a_new_unit_starts_from_zero_after_its_acceptance_test(planner, database):
    register(planner, turbine())
    post_ratings(database, "2025/26", gas_ct="0.6")
    rate(planner, output={"gross_mw": 198, "station_load_mw": 2})
    new = {"cause": "new_unit", "released": True}
    assert enter(planner, 150, "2025-11-01", **new)["status"] == "refused"

    submit(planner, 199, day="2025-10-15", kind="acceptance")

    assert "rated capability" in enter(planner, 197, "2025-11-01", **new)["reasons"][0]
    assert enter(planner, 150, "2025-11-01", **new)["icap_mw"] == "150"
    assert factor(planner, "CT", "2025-26")["aucap_mw"] == "0"


def test_an_unproved_increase_is_cut_back_until_a_test_proves_it(planner, database):
    register(planner, turbine())
    rate(planner)
    enter(planner, -20, "2025-09-01")
    up = enter(planner, 20, "2025-10-01")

    def owed():
        with database.writing() as session:
            fleet = standings(session, ["CT"], DeliveryYear(2025))
            found = obligations.owed(session, fleet, date(2025, 1, 1), date(2026, 1, 1))
            return [(obligation.due_on, obligation.met) for obligation in found]

    assert review(planner, up, "2025-10-31")["status"] == "awaited"
    assert owed() == [(date(2025, 10, 31), False)]
    submit(planner, 194, day="2025-10-10", kind="capmod")
    cut = review(planner, up, "2025-10-12")["cut"]
    assert review(planner, up, "2025-10-13")["cut"] == cut
    assert totals(planner) == ["200", "180", "200", "194"]

    submit(planner, 200, day="2025-10-20", kind="capmod")
    assert review(planner, up, "2025-11-05")["status"] == "proved"
    assert totals(planner) == ["200", "180", "200"]
    assert owed() == [(date(2025, 10, 31), True)]


def test_a_store_that_only_changes_class_needs_no_test(planner):
    store = [{"technology": "battery", "capability_mw": 50, "energy_mwh": 240}]
    register(planner, battery(components=store, duration_hours=6))
    shorter = battery(components=store, duration_hours=4, effective_from="2026-06-01")
    ok(planner.post("/v1/resources/BATTERY/descriptions", json=shorter))

    change = enter(planner, 6, "2026-06-01", "BATTERY", cause="duration_change")
    pretext = enter(planner, 4, "2026-07-01", "BATTERY", cause="duration_change")

    assert (change["icap_mw"], change["test_due_on"]) == ("46", None)
    assert pretext["test_due_on"] == "2026-08-31"


def test_a_cut_is_made_once_counts_what_the_owner_gave_up_and_can_be_reversed(planner, database):
    register(planner, turbine())
    own = enter(planner, -3, "2025-11-01")
    for _ in range(2):
        with database.writing() as session:
            cuts.enter_cut(
                session,
                "CT",
                effective_on=date(2026, 2, 1),
                from_mw=Decimal(200),
                to_mw=Decimal(192),
                source_id=1,
                decision_id=UUID(own["decision_id"]),
            )

    changes = [line["change_mw"] for line in items(planner, "CT", "capmod-ledger")]
    assert changes == ["200", "-3", "-5"]
    with database.writing() as session:
        cuts.reverse_cut(session, "CT", source_id=1, reason="The loss was set aside")
    assert totals(planner) == ["200", "197"]
