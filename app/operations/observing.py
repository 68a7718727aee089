"""Gives every request an id, a line in the log and a place in the metrics."""

import re
import time
from http import HTTPMethod, HTTPStatus
from random import randbytes

import structlog
from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.keys.service import SECRET_PREFIX
from app.operations import metrics
from app.web import problems

_USABLE_ID = re.compile(r"[A-Za-z0-9_.:-]{1,64}")


class Observed:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started, request_id, status = time.perf_counter(), _request_id(scope), None
        # Left bound, for the server's own report of a fault. Each request has its own context.
        structlog.contextvars.bind_contextvars(request_id=request_id)
        added = [(b"x-request-id", request_id.encode()), (b"x-content-type-options", b"nosniff")]

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message.get("headers", ()), *added]
            await send(message)

        metrics.IN_PROGRESS.inc()
        try:
            await self._app(scope, receive, send_marked)
        except Exception as error:
            if status is None:
                await problems.describe(error)(scope, receive, send_marked)
            raise
        finally:
            metrics.IN_PROGRESS.dec()
            _record(scope, status or 500, time.perf_counter() - started)


def _request_id(scope: Scope) -> str:
    """A proxy's id is kept, so that its log and ours can be joined."""
    given = Headers(scope=scope).get("x-request-id", "")
    usable = _USABLE_ID.fullmatch(given) and SECRET_PREFIX not in given
    return given if usable else randbytes(16).hex()


def _record(scope: Scope, status: int, duration_s: float) -> None:
    # The route's pattern: its path and query are the caller's text, and could hold anything.
    route = getattr(scope.get("route"), "path", "other")
    method = scope["method"] if scope["method"] in HTTPMethod.__members__ else "other"
    metrics.REQUESTS.labels(method, route, status).inc()
    metrics.DURATION.labels(method, route).observe(duration_s)
    if structlog.is_configured():
        log, caller = structlog.get_logger().bind(), scope.get("state", {}).get("caller")
        (log.error if status >= HTTPStatus.INTERNAL_SERVER_ERROR else log.info)(
            "request",
            method=method,
            route=route,
            status=status,
            duration_ms=round(1000 * duration_s, 1),
            caller=caller and caller.name,
        )
