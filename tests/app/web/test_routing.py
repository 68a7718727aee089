import pytest
import sqlalchemy as sa

from app.web.routing import subject_router
from tests.app.fleet import ok, register, wind


def test_health_needs_no_key(client_for):
    assert ok(client_for().get("/healthz")) == {"status": "ok"}


def test_a_route_that_names_no_roles_cannot_be_built():
    with pytest.raises(KeyError, match="x-roles"):
        subject_router("Open").get("/open")(lambda: None)


def test_a_repeated_write_gets_the_first_answer(planner):
    headers = {"Idempotency-Key": "once"}
    first = planner.post("/v1/resources", json=wind(), headers=headers)
    again = planner.post("/v1/resources", json=wind(), headers=headers)
    assert (again.status_code, again.json()) == (201, first.json())
    assert planner.post("/v1/resources", json=wind("OTHER"), headers=headers).status_code == 422


def test_pages_cover_a_list_once(planner):
    register(planner, *(wind(f"W{number}") for number in range(5)))
    ids, params = [], {"limit": 2}
    while params.get("cursor", "") is not None:
        page = ok(planner.get("/v1/resources", params=params))
        ids += [item["id"] for item in page["items"]]
        params["cursor"] = page["next_cursor"]
    assert ids == ["W0", "W1", "W2", "W3", "W4"]


def test_a_foreign_cursor_is_refused(planner):
    for cursor in "nonsense", "WzFd", "e30", "é":
        assert planner.get("/v1/resources", params={"cursor": cursor}).status_code == 422


def test_the_api_docs_load_nothing_from_elsewhere(client_for):
    page = client_for().get("/docs").text
    assert "swagger-ui-bundle.js" in page
    assert "://" not in page


def test_a_wrong_method_is_told_every_right_one(client_for):
    response = client_for().delete("/v1/resources")
    assert (response.status_code, response.headers["allow"]) == (405, "POST, GET")


def test_a_read_sees_one_moment_throughout(database, planner):
    count = sa.text("SELECT count(*) FROM resources")
    with database.session() as session:
        session.first_row("SELECT 1")
        register(planner, wind())
        assert session.scalar(count) == 0
    with database.session() as session:
        assert session.scalar(count) == 1
