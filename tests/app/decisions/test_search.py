from app.decisions import service as decisions
from rules import DeliveryYear
from tests.app.audit.scene import OTHER, accredit_three
from tests.app.fleet import ok, wind


def record_a_contested_decision(database):
    facts = {"category": "variable", "effective_nameplate_mw": 100, "icap_mw": 100}
    facts |= {"class_rating": "0.1", "floor_rating": "0.2", "performance_adjustment": 1}
    with database.writing() as session:
        draft = decisions.decide(
            session, "accredited_ucap", facts, DeliveryYear(2023), rulebook_id="manual-21a-draft"
        )
        decisions.record(session, [draft])


def test_each_criterion_narrows_the_search(planner, database, client_for):
    accredit_three(planner, database)
    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=None)))
    record_a_contested_decision(database)
    auditor = client_for("auditor")

    def found(client=auditor, **criteria):
        return [d["sequence"] for d in ok(client.get("/v1/decisions", params=criteria))["items"]]

    log = ok(auditor.get("/v1/decisions"))["items"][::-1]
    last, changed_at = len(log), log[9]["recorded_at"]
    assert found(resource_id="CT") == [3, 2, 1]
    assert found(provider=OTHER) == [6, 5, 4]
    assert found(rule="elcc_class") == [10, 7, 4, 1]
    assert found(outcome="undetermined") == [last - 1]
    assert found(outcome="accredited", provider=OTHER, delivery_year="2026/27") == [6]
    assert found(delivery_year="2023-24") == found(contested="floor-is-minimum") == [last]
    assert (found(contested="any"), found(contested="longer-test")) == ([last], [])
    assert found(recorded_from=changed_at, rule="elcc_class") == [10]
    assert found(recorded_before=changed_at, rule="elcc_class") == [7, 4, 1]
    assert found(known_at=log[0]["recorded_at"], outcome="decided") == [8, 7, 5, 4, 2, 1]
    assert found(rule="elcc_class", outcome="accredited") == []

    first = ok(auditor.get("/v1/decisions", params={"limit": 3, "rule": "elcc_class"}))
    assert found(cursor=first["next_cursor"], rule="elcc_class") == [1]

    theirs = client_for("provider", OTHER)
    assert (found(theirs), found(theirs, rule="elcc_class", limit=1)) == ([6, 5, 4], [4])
    assert found(theirs, resource_id="CT") == found(theirs, provider="Example Power") == []
    assert client_for("exchange").get("/v1/decisions").status_code == 403
