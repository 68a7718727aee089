import pytest

from app.web.routing import subject_router
from tests.app.fleet import ok, register, wind


def test_health_needs_no_key(client_for):
    assert ok(client_for().get("/healthz")) == {"status": "ok"}


@pytest.mark.parametrize("header", [None, "Bearer", "Bearer aucap_wrong", "Basic abc"])
def test_a_request_without_a_good_key_is_refused_before_its_body_is_read(client_for, header):
    headers = {"Authorization": header} if header else {}
    response = client_for().post("/v1/resources", content="{not json", headers=headers)
    assert response.status_code == 401
    assert response.headers["content-type"] == "application/problem+json"
    assert response.headers["www-authenticate"] == "Bearer"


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


@pytest.mark.parametrize("cursor", ["nonsense", "WzFd", "e30", "é"])
def test_a_foreign_cursor_is_refused(planner, cursor):
    assert planner.get("/v1/resources", params={"cursor": cursor}).status_code == 422


def test_the_api_docs_load_nothing_from_elsewhere(client_for):
    page = client_for().get("/docs").text
    assert "swagger-ui-bundle.js" in page
    assert "://" not in page
