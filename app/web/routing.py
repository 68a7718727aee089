"""What every `/v1` route gets without asking: a key check, a role check and one transaction.

router = subject_router("Resources")

@router.post("/resources", status_code=201, openapi_extra=allow(Role.PLANNER))
def register_resource(session: Writing, body: NewResource) -> ResourceOut: ...
"""

import asyncio
import json
from collections.abc import Callable, Coroutine
from contextlib import AsyncExitStack
from decimal import Decimal
from typing import Annotated, Any, cast

import anyio
from fastapi import APIRouter, Depends, Header, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.routing import APIRoute
from pydantic import AwareDatetime

from app.callers import Caller, Role
from app.database.connection import POOL_SIZE, Database
from app.database.session import Session
from app.errors import ForbiddenError, UnauthenticatedError
from app.keys import service as keys
from app.web import idempotency

Handler = Callable[[Request], Coroutine[Any, Any, Response]]
ROLES = "x-roles"


def allow(*roles: Role) -> dict[str, Any]:
    """The roles that may call a route, beside admin. It shows in the OpenAPI document."""
    return {ROLES: [role.value for role in Role if role in (Role.ADMIN, *roles)]}


async def _reading(
    request: Request,
    known_at: Annotated[
        AwareDatetime | None, Query(description="Answer from what was recorded by this time.")
    ] = None,
) -> Session:
    session = cast(Session, request.state.session)
    session.known_at = known_at
    return session


async def _writing(
    request: Request,
    _key: Annotated[
        str | None,
        Header(
            alias=idempotency.HEADER,
            max_length=idempotency.MAX_LENGTH,
            description="Sending the request again with the same key repeats only the answer.",
        ),
    ] = None,
) -> Session:
    return cast(Session, request.state.session)


Reading = Annotated[Session, Depends(_reading)]
Writing = Annotated[Session, Depends(_writing)]
"""Committed before the answer is sent, unless the route raises."""


class Turnstile:
    """Makes requests queue in the event loop, where waiting holds no thread or connection."""

    def __init__(self) -> None:
        self.connections = asyncio.Semaphore(POOL_SIZE)
        self.writer = asyncio.Lock()


class _ExactRequest(Request):
    async def json(self) -> Any:
        """Read 0.1 as one tenth, and not as the nearest float."""
        return json.loads(await self.body(), parse_float=Decimal)


class GuardedRoute(APIRoute):
    def get_route_handler(self) -> Handler:
        # A route that names no roles fails here, as the application is built.
        roles = (self.openapi_extra or {})[ROLES]
        writes = any(needed.call is _writing for needed in self.dependant.dependencies)
        respond = super().get_route_handler()

        async def handle(plain_request: Request) -> Response:
            request = _ExactRequest(plain_request.scope, plain_request.receive)
            database: Database = request.app.state.database
            turnstile: Turnstile = request.app.state.turnstile
            secret = await self.secret(request)
            async with turnstile.connections:
                caller = await run_in_threadpool(_identify, database, secret)
            request.state.caller = caller
            if caller.role not in roles:
                raise ForbiddenError(f"this needs one of the roles {', '.join(roles)}")
            body = await request.body()  # before our turn, so that a slow sender holds nothing
            async with AsyncExitStack() as stack:
                if writes:
                    await stack.enter_async_context(turnstile.writer)
                await stack.enter_async_context(turnstile.connections)
                request.state.session = session = database.session(caller)
                stack.push_async_callback(_close, session)
                if writes:
                    return await _write(session, request, body, respond)
                return await respond(request)

        return handle

    async def secret(self, request: Request) -> str:
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not secret.strip():
            raise UnauthenticatedError("send a key, as 'Authorization: Bearer KEY'")
        return secret.strip()


def _identify(database: Database, secret: str) -> Caller:
    with database.engine.connect() as connection:
        return keys.identify(connection, secret)


async def _write(session: Session, request: Request, body: bytes, respond: Handler) -> Response:
    attempt = idempotency.Attempt.of(request, body)
    await run_in_threadpool(session.begin_writing)
    if attempt and (earlier := await run_in_threadpool(attempt.earlier_response, session)):
        return earlier
    response = await respond(request)
    if attempt:
        attempt.remember(session, response)
    await run_in_threadpool(session.settle)
    await run_in_threadpool(session.commit)
    return response


async def _close(session: Session) -> None:
    with anyio.CancelScope(shield=True):
        await run_in_threadpool(session.close)


def subject_router(title: str) -> APIRouter:
    return APIRouter(prefix="/v1", tags=[title], route_class=GuardedRoute)
