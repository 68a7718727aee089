import asyncio
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import httpx
from fastapi.testclient import TestClient

from app.web.turnstile import Turnstile
from tests.app.fleet import factor, ok, post_ratings, register, turbine
from tests.app.interconnection_rights.history import record_tests, rights
from tests.app.operations.faults import assert_verified


class NoQueue(Turnstile):
    """As between replicas: nothing but the database keeps writers apart."""

    writer = property(lambda _: asyncio.Lock(), lambda *_: None)


def race(client, path, body):
    client.app.state.turnstile, start = NoQueue(), Barrier(6)

    def post(_):
        start.wait()
        return ok(TestClient(client.app, headers=client.headers).post(path, json=body))

    with ThreadPoolExecutor(start.parties) as pool:
        return list(pool.map(post, range(start.parties)))


def test_of_racing_capmods_only_those_that_fit_are_accepted(planner, database):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")
    body = {"cause": "reduction", "change_mw": -80, "effective_on": "2025-10-01"}

    capmods = race(planner, "/v1/resources/CT/capmods", body)

    assert sum(capmod["status"] == "accepted" for capmod in capmods) == 2
    assert factor(planner, "CT")["icap_mw"] == "40"
    assert_verified(database)


def test_racing_retention_runs_take_a_loss_once(planner, database):
    register(planner, turbine())
    record_tests(database, "CT", {2024: 190, 2025: 180, 2026: 185})

    runs = race(planner, "/v1/cir-retention-runs", {"year": 2026, "decided_on": "2026-10-15"})

    assert sorted(run["changed"] for run in runs) == [0, 0, 0, 0, 0, 1]
    assert rights(planner, "CT", "2026-09-01")["cir_mw"] == "190"
    assert_verified(database)


def test_a_burst_of_a_thousand_reads_and_writes_is_answered_in_full(planner, database):
    register(planner, turbine())
    post_ratings(database, gas_ct="0.6")

    def request(client, number):
        if number % 50:
            return client.get("/v1/delivery-years/2026-27/aucap-factors/CT")
        return client.post("/v1/resources", json=turbine(f"CT-{number // 100}"))

    async def burst():
        options = {"base_url": "http://aucap", "headers": dict(planner.headers)}
        async with httpx.AsyncClient(
            transport=httpx.ASGITransport(planner.app), **options
        ) as client:
            requests = asyncio.gather(*(request(client, number) for number in range(1000)))
            return await asyncio.wait_for(requests, 200)

    statuses = Counter(response.status_code for response in asyncio.run(burst()))
    assert statuses == {200: 980, 201: 10, 409: 10}
    assert database.engine.pool.checkedout() == 0
