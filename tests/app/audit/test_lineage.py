from app.accreditation import service as accreditation
from app.audit import verification
from app.postings import service as postings
from app.study_runs.models import StoredResult
from rules import DeliveryYear
from tests.app.audit.scene import OTHER
from tests.app.capability_tests import plant
from tests.app.fleet import PROVIDER, factor, ok, register, turbine
from tests.app.interconnection_rights import history

LINEAGE = "/v1/delivery-years/2027-28/aucap-factors/CT/lineage"


def post_study(database):
    own = {"CT": {"performance_adjustment": "1"}, "THEIRS": {"performance_adjustment": "0.8765"}}
    study = StoredResult(
        name="A test study",
        delivery_year=DeliveryYear(2027),
        rulebook="manual-21b",
        input_hash="a" * 64,
        versions={},
        result={"resources": {id: {"elcc_class": "gas_ct", **own[id]} for id in own}},
        ratings={"classes": {"gas_ct": "0.6"}, "resources": own},
    )
    with database.writing() as session:
        session.add(study)
        session.flush()
        postings.add_from_study(session, study, "preliminary")
        accreditation.refresh(session)


def test_one_call_leads_from_a_factor_to_the_test_that_cost_its_rights(
    planner, database, client_for
):
    provider = client_for("provider", PROVIDER)
    register(planner, turbine(), turbine("THEIRS", provider=OTHER))
    post_study(database)
    before = factor(planner, "CT", "2027-28")
    plant.rate(planner)
    test = plant.submit(planner, 190, submitted_on="2025-07-25")
    history.record_tests(database, "CT", {2024: 180, 2026: 185})
    history.run(planner, 2026, resource_ids=["CT"])

    answer = provider.get(LINEAGE)
    found = ok(answer)
    assert (found["factor"]["cir_mw"], found["factor"]["aucap_mw"]) == ("190", "114")
    rules = [decision["rule"] for decision in found["decisions"]]
    assert {"capability_test", "cir_retention"} <= set(rules)
    assert rules[-3:] == ["elcc_class", "installed_capacity", "accredited_ucap"]
    used = {record["kind"]: record for record in found["records"] if record["used"]}
    assert {"resource_descriptions", "rights_entries", "posted_resource_ratings"} <= used.keys()
    assert used["capability_tests"]["id"] == test["id"]
    assert used["capability_tests"]["recorded_by"].startswith("planner")
    assert used["recorded_summers"]["recorded_by"].startswith("command:")
    assert found["study"]["input_hash"] == "a" * 64
    assert found["posting"]["class_ratings"] == {"gas_ct": "0.6"}
    assert "THEIRS" not in answer.text
    assert "0.8765" not in answer.text
    assert client_for("provider", OTHER).get(LINEAGE).status_code == 404

    exchange = client_for("exchange")
    seen = ok(exchange.get(LINEAGE))
    assert [decision["rule"] for decision in seen["decisions"]] == rules[-3:]
    assert {r["values"] for r in seen["records"] if r["kind"] == "capability_tests"} == {None}
    assert exchange.get(f"/v1/decisions/{test['decision_id']}").status_code == 404

    earlier = ok(planner.get(LINEAGE, params={"known_at": before["recorded_at"]}))
    assert (earlier["factor"]["aucap_mw"], earlier["factor"]["stale"]) == ("120", False)
    assert "capability_tests" not in {record["kind"] for record in earlier["records"]}
    stale = ok(planner.get(f"/v1/accreditations/{before['id']}/lineage"))
    assert (stale["factor"]["stale"], stale["decisions"]) == (True, earlier["decisions"])

    with database.session() as session:
        assert verification.verify(session, replay=True).fault is None
