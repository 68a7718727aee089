"""Requests that the tests of elections share. The shipped 2030/31 BRA opens on 2027-05-12."""

from tests.app.fleet import ok


def elect(client, resource_id="BATTERY", **body):
    """By default for 2025/26, whose term ends as 2030/31 begins."""
    body = {"delivery_year": "2025/26", "requested_on": "2023-07-01", **body}
    return client.post(f"/v1/resources/{resource_id}/elections", json=body)


def request_change(client, resource_id="BATTERY", **body):
    usual = {"delivery_year": "2030/31", "requested_on": "2026-08-01", "documentation": "Report"}
    return client.post(f"/v1/resources/{resource_id}/election-requests", json=usual | body)


def answer(client, request, **body):
    body = {"granted": True, "answered_on": "2026-11-15", **body}
    return client.post(f"/v1/election-requests/{request['id']}/answer", json=body)


def elections(client, resource_id="BATTERY"):
    return ok(client.get(f"/v1/resources/{resource_id}/elections"))["items"]
