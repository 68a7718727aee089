import sqlalchemy as sa

from app.decisions.models import Decision
from tests.app.fleet import ok

EVALUATE = "/v1/rules/accredited_ucap/evaluate"
UNIT = {"category": "unlimited", "icap_mw": 500, "cir_mw": "520", "class_rating": 0.74}


def test_a_what_if_is_exact_and_stores_nothing(planner, database):
    body = {"delivery_year": "2026/27", "facts": {**UNIT, "performance_adjustment": 1.05}}
    answer = ok(planner.post(EVALUATE, json=body))
    assert answer["outputs"]["aucap_mw"] == "388.5"
    assert answer["trace"]
    assert answer["contested"] == []
    with database.session() as session:
        assert session.scalars(sa.select(Decision)).all() == []


def test_a_missing_fact_is_refused_by_name(planner):
    response = planner.post(EVALUATE, json={"delivery_year": "2026/27", "facts": UNIT})
    assert response.status_code == 422
    assert response.json()["missing"] == ["performance_adjustment"]


def test_an_unknown_rule_rulebook_or_year_is_refused(planner):
    body = {"delivery_year": "2026/27", "facts": {}}
    assert planner.post("/v1/rules/none/evaluate", json=body).status_code == 404
    assert planner.post(EVALUATE, json={**body, "rulebook": "none"}).status_code == 422
    assert planner.post(EVALUATE, json={**body, "delivery_year": "2026/29"}).status_code == 422


def test_a_rule_can_be_read(planner):
    books = {book["id"]: book for book in ok(planner.get("/v1/rulebooks"))["items"]}
    assert "accredited_ucap" in books["manual-21b"]["rules"]
    assert "4.3" in planner.get("/v1/rulebooks/manual-21b/rules/accredited_ucap").text
