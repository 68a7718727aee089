import prometheus_client
import sqlalchemy as sa
from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import PlainTextResponse

from app.database.connection import Database
from app.operations.schemas import Health

router = APIRouter(tags=["Operations"])


@router.get("/healthz")
async def check_health() -> Health:
    """Answers while the process is alive. It needs no key."""
    return Health(status="ok")


@router.get("/readyz")
async def check_readiness(request: Request) -> Health:
    """Answers 200 while the database does, and 503 otherwise. It needs no key."""
    async with request.app.state.turnstile.connections:
        await run_in_threadpool(_ping, request.app.state.database)
    return Health(status="ok")


@router.get("/metrics", response_class=PlainTextResponse)
def get_metrics() -> PlainTextResponse:
    """This process's counts and timings, for Prometheus. It needs no key."""
    text = prometheus_client.generate_latest()
    return PlainTextResponse(text, media_type="text/plain; version=0.0.4")


def _ping(database: Database) -> None:
    with database.engine.connect() as connection:
        connection.execute(sa.select(1))
