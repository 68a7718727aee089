import re

import pytest
from fastapi.routing import iter_route_contexts

from app.console import routes
from app.console.guard import ConsoleRoute
from app.database.connection import Database
from tests.app.console.visits import sign_in, text_of, token_in

OPEN = {"/sign-in", "/console/{name}"}
BROWSER = {"Accept": "text/html"}


@pytest.fixture(scope="module")
def database(create_database, migrated_template):
    """These tests store nothing but keys, so one database serves them all."""
    database = Database(create_database(migrated_template))
    yield database
    database.engine.dispose()


def console_routes():
    """The method, and an address, of each route behind the sign-in."""
    return [
        (method, re.sub(r"{.+?}", "1", route.path))
        for route in iter_route_contexts(routes.router.routes)
        if route.path not in OPEN
        for method in route.methods
    ]


def test_every_page_sends_a_stranger_to_sign_in_and_none_is_in_the_contract(
    application, client_for
):
    client = client_for()
    for method, path in console_routes():
        response = client.request(method, path, headers=BROWSER, follow_redirects=False)
        assert response.headers["location"].startswith("/sign-in"), path
    contexts = list(iter_route_contexts(routes.router.routes))
    assert {r.path for r in contexts if not isinstance(r.original_route, ConsoleRoute)} == OPEN
    assert not {route.path for route in contexts} & set(application.openapi()["paths"])


def test_every_form_needs_its_own_token_and_its_own_site(visitor):
    admin, other = visitor("admin"), visitor("admin")
    own, foreign = (token_in(client.get("/studies")) for client in (admin, other))
    forms = [path for method, path in console_routes() if method == "POST"]
    assert len(forms) >= 7
    for path in forms:
        for token, site in ("", "same-origin"), (foreign, "same-origin"), (own, "same-site"):
            response = admin.post(path, data={"token": token}, headers={"Sec-Fetch-Site": site})
            assert "came from another site" in text_of(response, 403), path


@pytest.mark.parametrize(
    ("address", "is_secure"),
    [("https://testserver", True), ("https://localhost", True), ("http://127.0.0.1:8000", False)],
)
def test_the_cookie_is_secure_but_on_plain_loopback(
    application, client_for, make_key, address, is_secure
):
    client, response = sign_in(application, make_key("auditor"), address)
    flags = response.headers["set-cookie"].split("; ")[1:]
    assert set(flags) == {"HttpOnly", "Path=/", "SameSite=lax", *["Secure"] * is_secure}
    page = client.get("/")
    assert "No resources yet" in text_of(page)
    assert "default-src 'none'" in page.headers["content-security-policy"]
    assert client.get("/v1/resources").status_code == 401, "the API takes no cookie"


def test_signing_in_is_refused_with_a_reason(application, client_for, make_key):
    key = make_key("planner")
    client, wrong = sign_in(application, "aucap_wrong")
    assert "unknown, expired or revoked" in text_of(wrong, 401)
    assert "aucap_wrong" not in wrong.text
    assert "another site" in text_of(client.post("/sign-in", data={"key": key}), 403)
    assert "larger than" in text_of(client.post("/sign-in", data={"key": "k" * 5000}), 413)
    assert "HTTPS" in text_of(sign_in(application, key, "http://testserver")[1], 403)


def test_signing_in_leads_only_to_our_own_pages(application, client_for, make_key):
    key = make_key("planner")
    for wanted in "//example.com", "/\\example.com", "https://example.com", "/\t/example.com":
        assert sign_in(application, key, next=wanted)[1].headers["location"] == "/"
    assert sign_in(application, key, next="/?q=a%20b")[1].headers["location"] == "/?q=a%20b"


def test_a_mistyped_address_is_a_page_only_in_a_browser(visitor):
    client = visitor("auditor")
    assert "No page has this address" in text_of(client.get("/fleat", headers=BROWSER), 404)
    assert client.get("/fleat").json()["status"] == 404
    assert client.get("/v1/fleat", headers=BROWSER).json()["status"] == 404
    assert client.get("/healthz", headers=BROWSER).status_code == 200
