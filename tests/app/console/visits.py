"""Visiting the console without a browser."""

import html
import re

from fastapi.testclient import TestClient


def token_in(response):
    return re.search(r'name="token" value="(\w+)"', response.text)[1]


def sign_in(application, key, address="https://testserver", **params):
    """The client, and the answer to its form."""
    client = TestClient(application, base_url=address, follow_redirects=False)
    form = {"token": token_in(client.get("/sign-in")), "key": key}
    return client, client.post("/sign-in", data=form, params=params)


def submit(client, path, fields=None, **options):
    token = token_in(client.get("/rulebooks/manual-21b/rules/accredited_ucap"))
    return client.post(path, data={"token": token, **(fields or {})}, **options)


def text_of(response, status=200):
    """What a page says, with no markup."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"].startswith("text/html")
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", response.text)).split())


def listed(response):
    """The ids in the fleet's table, in order."""
    return re.findall(r'href="/resources/([^"?]+)', response.text)
