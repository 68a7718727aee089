import json
import logging
import os
import sys

from fastapi.testclient import TestClient
from prometheus_client import REGISTRY
from prometheus_client.parser import text_string_to_metric_families

from app.operations import logs
from app.resources import service as resources
from tests.app.fleet import ok, register, wind


def logged(capfd):
    return [json.loads(line) for line in capfd.readouterr().err.splitlines()]


def test_each_request_is_one_line_with_its_id_and_no_key_or_users_text(planner, capfd):
    secret = planner.headers["authorization"].split()[1]
    with logs.writing("info"):
        own = planner.get(f"/v1/resources/{secret}", headers={"X-Request-Id": secret})
        planner.get("/v1/resources?provider=Hidden", headers={"X-Request-Id": "proxy-7"})
        logging.getLogger("library").error("cannot parse %s", secret)

    first, second, third = lines = logged(capfd)
    assert first["request_id"] == own.headers["x-request-id"]
    assert (first["route"], first["status"]) == ("/v1/resources/{id}", 404)
    assert (second["request_id"], second["caller"]) == ("proxy-7", "planner (key 1)")
    assert third["event"] == "cannot parse [key]"
    assert secret not in str(lines)
    assert "Hidden" not in str(lines)


def test_a_fault_gets_a_request_id_and_shows_nothing_of_itself(planner, monkeypatch, capfd):
    monkeypatch.setattr(resources, "get", lambda *_: {}["inner detail"])
    client = TestClient(planner.app, headers=planner.headers, raise_server_exceptions=False)
    with logs.writing("error"):
        client.get("/healthz")
        response = client.get("/v1/resources/WIND")
    [line] = logged(capfd)
    assert (response.json()["status"], line["status"]) == (500, 500)
    assert line["request_id"] == response.headers["x-request-id"]
    assert "inner detail" not in response.text


def test_a_log_that_nobody_reads_drops_lines_and_holds_up_no_one(monkeypatch):
    reader, writer = os.pipe()
    before = REGISTRY.get_sample_value("aucap_dropped_log_lines_total")
    monkeypatch.setattr(logs, "_BACKLOG_LINES", 5)
    with open(writer, "w") as pipe:  # noqa: PTH123
        monkeypatch.setattr(sys, "stderr", pipe)
        with logs.writing("info"):
            for _ in range(100):
                logging.getLogger("library").error("x" * 100_000)
            os.close(reader)
    assert REGISTRY.get_sample_value("aucap_dropped_log_lines_total") >= before + 90


def test_metrics_count_by_route_and_name_nothing_confidential(planner, client_for):
    labels = {"method": "GET", "route": "/v1/resources/{id}", "status": "200"}
    before = REGISTRY.get_sample_value("aucap_requests_total", labels) or 0
    register(planner, wind("HIDDEN"))
    ok(planner.get("/v1/resources/HIDDEN"))
    planner.request("HIDDEN", "/HIDDEN")

    text = client_for().get("/metrics").text

    samples = [each for family in text_string_to_metric_families(text) for each in family.samples]
    [count] = [s.value for s in samples if (s.name, s.labels) == ("aucap_requests_total", labels)]
    assert count == before + 1
    assert "HIDDEN" not in text
    assert ok(client_for().get("/readyz")) == {"status": "ok"}
