"""The service with a million stored decisions: accrediting, reading a factor and searching.

Run `python -m benchmarks.service`. It takes a few minutes and about 4 GB of temporary disk, uses an
embedded database of its own, stays on loopback, and exits 1 if a target is missed. The fleet is
synthetic, and `stored_decisions.py` says how the log is filled.
"""

import argparse
import asyncio
import gc
import http.client
import os
import random
import socket
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import combinations
from multiprocessing import get_context
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import psutil
import sqlalchemy as sa
import uvicorn
from fastapi import FastAPI

from app.callers import Role
from app.database.connection import Database, open_database
from app.database.watchdog import Watchdog
from app.keys import service as keys
from app.keys.schemas import NewKey
from app.operations import logs
from app.resources.models import Resource
from app.settings import Settings
from app.web import server
from app.web.application import create_application
from benchmarks import stored_decisions as stored
from benchmarks.measuring import cpu_seconds, watching_the_host

FLEET = 2304
CONNECTIONS, ROUNDS, REQUESTS_A_ROUND = 16, 5, 1000
SEARCHES_OF_A_KIND = 8
MOST_SECONDS, MOST_GROWTH, LEAST_SHARE, MOST_SEARCH_MS = 5, 12, 0.5, 50


def report(met: bool, text: str) -> bool:
    print(f"{'met   ' if met else 'MISSED'} {text}", flush=True)
    return met


def time_accrediting(database: Database, year: int, fleet: int) -> tuple[float, float]:
    """Wall and CPU seconds from posting the ratings to the commit. PostgreSQL's CPU counts."""
    stored.register(database, fleet)
    wall, cpu = time.perf_counter(), time.process_time()
    with database.writing() as session:
        backend = psutil.Process(session.scalars(sa.select(sa.func.pg_backend_pid())).one())
        cpu += cpu_seconds(backend)
        assert stored.post_ratings(session, year) == fleet
    return time.perf_counter() - wall, time.process_time() + cpu_seconds(backend) - cpu


def accrediting(database: Database) -> bool:
    # One short run is too noisy to divide by, so this is the median of three.
    wall, cpu = sorted(time_accrediting(database, stored.YEAR + n, FLEET) for n in (1, 2, 3))[1]
    text = f"{FLEET:,} resources accredited in {wall:.1f} s ({cpu:.1f} s of CPU)"
    quick = report(wall <= MOST_SECONDS, text)
    more_wall, more_cpu = time_accrediting(database, stored.YEAR + 4, 10 * FLEET)
    text = (
        f"ten times as many take {more_wall / wall:.1f} × as long ({more_cpu / cpu:.1f} × the CPU)"
    )
    return report(more_wall <= MOST_GROWTH * wall, text) and quick


def serve(url: sa.URL, listener: socket.socket) -> None:
    """The service, and beside it a bare route on the same server and connection pool."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())  # the request log
    database = Database(url)
    api = create_application(database)
    registry = Resource.__table__
    by_id = sa.select(registry.c.id, registry.c.provider).where(registry.c.id == sa.bindparam("id"))

    def bare(id: str) -> dict[str, Any]:
        with database.engine.connect() as connection:
            return dict(connection.execute(by_id, {"id": id}).mappings().one())

    plain = FastAPI()
    plain.get("/bare/{id}")(bare)

    async def either(scope: Any, receive: Any, send: Any) -> None:
        await (plain if scope["path"].startswith("/bare/") else api)(scope, receive, send)

    config = uvicorn.Config(either, log_config=None, access_log=False, lifespan="off")
    with logs.writing("info"), Watchdog(database).watching():
        gc.freeze()  # as the service does
        uvicorn.Server(config).run([listener])


@contextmanager
def serving(database: Database) -> Iterator[tuple[int, psutil.Process]]:
    with server.listen("127.0.0.1", 0) as listener:
        child = get_context("spawn").Process(target=serve, args=(database.engine.url, listener))
        child.start()
        port = listener.getsockname()[1]
    try:
        yield port, psutil.Process(child.pid)
    finally:
        child.terminate()
        child.join()


def new_key(database: Database, role: Role, provider: str | None = None) -> str:
    with database.writing() as session:
        return keys.create(session, NewKey(name="benchmark", role=role, provider=provider))[1]


async def fetch_all(port: int, key: str, paths: list[str]) -> None:
    """A client this plain leaves the processor to the server."""

    async def fetch(share: list[str]) -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for path in share:
            head = f"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {key}\r\n\r\n"
            writer.write(head.encode())
            answer = (await reader.readuntil(b"\r\n\r\n")).lower()
            assert answer.startswith(b"http/1.1 200"), answer
            await reader.readexactly(int(answer.split(b"content-length:")[1].split()[0]))
        writer.close()

    shares = (fetch(paths[start::CONNECTIONS]) for start in range(CONNECTIONS))
    await asyncio.wait_for(asyncio.gather(*shares), timeout=120)


def reading(database: Database, port: int, process: psutil.Process) -> bool:
    """The routes take turns, so that both meet the same noise. The first round warms up."""
    ids = [stored.resource_id(n) for n in random.Random(1).sample(range(FLEET), REQUESTS_A_ROUND)]
    routes = "/bare", f"/v1/delivery-years/{stored.YEAR}-{stored.YEAR + 1}/aucap-factors"
    walls: dict[str, list[float]] = {route: [] for route in routes}
    cpus: dict[str, list[float]] = {route: [] for route in routes}
    for _ in range(1 + ROUNDS):
        key = new_key(database, Role.EXCHANGE)
        for route in routes:
            wall, cpu = time.perf_counter(), cpu_seconds(process)
            asyncio.run(fetch_all(port, key, [f"{route}/{id}" for id in ids]))
            walls[route].append(time.perf_counter() - wall)
            cpus[route].append(cpu_seconds(process) - cpu)
    bare, ours = (len(ids) / statistics.median(walls[route][1:]) for route in routes)
    bare_cpu, our_cpu = (sum(cpus[route][1:]) for route in routes)
    return report(
        ours >= LEAST_SHARE * bare,
        f"{ours:,.0f} factors a second, {ours / bare:.2f} of the bare route's {bare:,.0f} "
        f"({bare_cpu / our_cpu:.2f} by the server's CPU)",
    )


def searching(database: Database, port: int) -> bool:
    """No criterion, each alone and every pair, as an auditor and as a provider; pages of 500."""
    choices, rng = stored.criteria(database), random.Random(1)
    askers = [new_key(database, Role.AUDITOR)] * 3
    askers.append(new_key(database, Role.PROVIDER, stored.provider(0)))
    client = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    taken: list[tuple[float, str]] = []
    for names in (names for size in range(3) for names in combinations(choices, size)):
        for turn in range(SEARCHES_OF_A_KIND):
            path = "/v1/decisions?" + urlencode({name: rng.choice(choices[name]) for name in names})
            start = time.perf_counter()
            client.request("GET", path, headers={"Authorization": f"Bearer {askers[turn % 4]}"})
            answer = client.getresponse()
            body = answer.read()
            taken.append((1000 * (time.perf_counter() - start), path))
            assert answer.status == http.client.OK, body
    times = sorted(ms for ms, _ in taken[1:])
    p95 = times[int(0.95 * len(times))]
    return report(
        p95 <= MOST_SEARCH_MS,
        f"{len(times)} searches: median {statistics.median(times):.0f} ms, 95th percentile "
        f"{p95:.0f} ms, slowest {times[-1]:.0f} ms ({max(taken[1:])[1]})",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--decisions", type=int, default=1_000_000)
    wanted = parser.parse_args().decisions
    with (
        watching_the_host(),
        tempfile.TemporaryDirectory() as folder,
        open_database(Settings(database_url=None, data_dir=Path(folder))) as database,
    ):
        print(f"{stored.fill(database, FLEET, wanted):,} decisions stored", flush=True)
        with serving(database) as (port, process):
            met = [reading(database, port, process), searching(database, port)]
        met.append(accrediting(database))
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
