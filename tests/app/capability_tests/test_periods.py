from datetime import date

from typer.testing import CliRunner

from app.capability_tests import commands, obligations
from app.resources.standings import standings
from rules import DeliveryYear
from tests.app.capability_tests.plant import items, rate, submit, summers
from tests.app.fleet import PROVIDER, battery, ok, register, turbine, wind

CLOSINGS = "/v1/delivery-years/2025-26/test-period-closings"


def close(client, **body):
    report = ok(client.post(CLOSINGS, json={"season": "summer", **body}))
    found = {row["resource_id"]: (row["status"], row["shortfall_mw"]) for row in report["findings"]}
    return found, report["changed"]


def ask(client, resource_id, kind, **facts):
    body = {"kind": kind, "season": "summer", "delivery_year": "2025/26", "grounds": "See the file"}
    return ok(client.post(f"/v1/resources/{resource_id}/test-exceptions", json=body | facts), 201)


def answer(client, request, approved=True):
    body = {"approved": approved, "reason": "As documented"}
    return client.post(f"/v1/test-exceptions/{request['id']}/answer", json=body)


def test_closing_finds_shortfalls_and_is_safe_to_repeat(planner):
    register(planner, turbine(), battery(), wind(), turbine("UNKNOWN", cir_mw=None))
    rate(planner)
    submit(planner, 196)
    expected = {
        "BATTERY": ("not_submitted", "50"),
        "CT": ("failed", "4"),
        "UNKNOWN": ("undetermined", None),
    }

    early = planner.post(CLOSINGS, json={"season": "summer", "closed_on": "2025-08-31"})
    assert early.status_code == 409
    assert close(planner, dry_run=True) == (expected, 2)
    assert summers(planner, "BATTERY") == {}
    assert close(planner) == (expected, 2)
    assert close(planner) == (expected, 0)
    assert summers(planner, "BATTERY") == {2025: None}
    assert items(planner, "CT", "test-period-results")[0]["charge_due"]

    submit(planner, 50, "BATTERY", hours=4)
    assert close(planner, resource_ids=["BATTERY"]) == ({"BATTERY": ("passed", "0")}, 1)


def test_a_late_test_remedies_the_shortfall_but_keeps_no_rights(planner):
    register(planner, turbine("BROKEN"), turbine("DRY"))
    outage = {"reduction_from": "2025-05-20", "reduction_to": "2025-09-10"}
    for name, cause in [("BROKEN", "equipment"), ("DRY", "fuel")]:
        rate(planner, name)
        request = ask(planner, name, "out_of_period", reduction_cause=cause, **outage)
        assert submit(planner, 200, name, "2025-09-15")["status"] == "refused"
        ok(answer(planner, request))
        assert submit(planner, 200, name, "2025-09-15")["status"] == "passed"
        assert summers(planner, name) == {2025: None}

    assert close(planner)[0] == {"BROKEN": ("remedied", "0"), "DRY": ("not_submitted", "200")}


def test_only_a_timely_and_approved_exemption_counts(planner, client_for):
    register(planner, turbine())
    owner = client_for("provider", PROVIDER)
    late = ask(owner, "CT", "exemption")
    assert (late["status"], answer(planner, late).status_code) == ("refused", 409)

    ok(answer(planner, ask(planner, "CT", "exemption", requested_on="2025-08-31"), approved=False))
    assert close(planner)[0] == {"CT": ("not_submitted", "200")}

    request = ask(planner, "CT", "exemption", requested_on="2025-08-31")
    assert answer(owner, request).status_code == 403
    ok(answer(planner, request))
    assert answer(planner, request).status_code == 409
    assert close(planner)[0] == {"CT": ("exempt", "0")}


def test_each_tested_resource_owes_two_tests_a_year(planner, database):
    engine = [{"technology": "reciprocating_engine", "fuel": "oil", "capability_mw": 200}]
    register(planner, turbine(), wind(), turbine("ENGINE", components=engine))
    submit(planner, 200, "ENGINE")

    with database.writing() as session:
        fleet = standings(session, ["CT", "WIND", "ENGINE"], DeliveryYear(2025))
        owed = list(obligations.owed(session, fleet, date(2020, 1, 1), date(2026, 8, 30)))

    assert {(o.resource_id, o.kind, str(o.due_on), o.met) for o in owed} == {
        ("CT", "summer_test", "2025-08-31", False),
        ("CT", "winter_test", "2026-02-28", False),
        ("ENGINE", "summer_test", "2025-08-31", True),
        ("ENGINE", "winter_test", "2026-01-31", False),
    }


def test_the_command_closes_a_period(planner, database_url):
    register(planner, battery())

    done = CliRunner().invoke(commands.tests, ["summer", "2025/26"])

    assert "BATTERY: A valid test is lacking, so it is 50 MW short" in done.output
    assert summers(planner, "BATTERY") == {2025: None}
