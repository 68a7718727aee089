"""What every `/v1` route gets without asking: a key check, a role check and one transaction.

router = subject_router("Resources")

@router.post("/resources", status_code=201, openapi_extra=allow(Role.PLANNER))
def register_resource(session: Writing, body: NewResource) -> ResourceOut: ...
"""

import inspect
from collections.abc import AsyncIterator, Callable, Coroutine
from contextlib import asynccontextmanager, nullcontext
from functools import wraps
from typing import Annotated, Any, cast

import anyio
from fastapi import APIRouter, Depends, Header, Query, Request, Response, params
from fastapi.concurrency import run_in_threadpool
from fastapi.dependencies.utils import get_flat_params
from fastapi.routing import APIRoute

from app.callers import NOBODY, Role
from app.database.session import Session
from app.errors import ForbiddenError, UnauthenticatedError
from app.fields import Instant
from app.keys import service as keys
from app.web import idempotency
from app.web.requests import CheckedRequest
from app.web.turnstile import Turnstile

Handler = Callable[[Request], Coroutine[Any, Any, Response]]
ROLES = "x-roles"
# A client may page any list, even one that always fits on its first page.
_PAGING = {"cursor", "limit"}


def allow(*roles: Role) -> dict[str, Any]:
    """The roles that may call a route, beside admin. It shows in the OpenAPI document."""
    return {ROLES: [role.value for role in Role if role in (Role.ADMIN, *roles)]}


async def _reading(
    request: Request,
    known_at: Annotated[
        Instant | None,
        Query(
            description="Answer from what was recorded by this time.",
            examples=["2026-06-01T00:00:00Z"],
        ),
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


class GuardedRoute(APIRoute):
    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        # A route that names no roles fails here, as the application is built.
        self.roles: list[str] = (options.get("openapi_extra") or {})[ROLES]
        super().__init__(path, _in_one_thread(endpoint), **options)

    def get_route_handler(self) -> Handler:
        writes = any(needed.call is _writing for needed in self.dependant.dependencies)
        parameters = _PAGING | {
            field.alias
            for field in get_flat_params(self.dependant)
            if not isinstance(field.field_info, params.Path | params.Header | params.Cookie)
        }
        respond = super().get_route_handler()

        async def handle(plain_request: Request) -> Response:
            request = CheckedRequest(plain_request.scope, plain_request.receive)
            turnstile: Turnstile = request.app.state.turnstile
            secret = await self.secret(request)
            turnstile.count(keys.hash_of(secret))
            if request.method != "GET":
                # A stranger's body is never read, and a slow sender holds no connection.
                async with self._admitted(request, secret, writes=False):
                    pass
                await request.load(turnstile.settings)
            async with self._admitted(request, secret, writes=writes) as session:
                request.check_address(parameters)
                return await (_write(session, request, respond) if writes else respond(request))

        return handle

    async def secret(self, request: Request) -> str:
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer" or not secret.strip():
            raise UnauthenticatedError("send a key, as 'Authorization: Bearer KEY'")
        return secret.strip()

    @asynccontextmanager
    async def _admitted(
        self, request: Request, secret: str, *, writes: bool
    ) -> AsyncIterator[Session]:
        """The key is checked in the request's own transaction, so a revocation is never missed."""
        turnstile: Turnstile = request.app.state.turnstile
        async with turnstile.writer if writes else nullcontext(), turnstile.connections:
            request.state.session = session = request.app.state.database.session(NOBODY)
            try:
                await run_in_threadpool(_begin, session, secret, writes)
                request.state.caller = session.caller
                turnstile.recognise(keys.hash_of(secret))
                if session.caller.role not in self.roles:
                    raise ForbiddenError(f"this needs one of the roles {', '.join(self.roles)}")
                yield session
            finally:
                if session.in_transaction():
                    with anyio.CancelScope(shield=True):
                        await run_in_threadpool(session.close)


def _begin(session: Session, secret: str, writes: bool) -> None:
    if writes:
        session.begin_writing()
    session.caller = keys.identify(session, secret)


def _in_one_thread(endpoint: Callable[..., Any]) -> Callable[..., Any]:
    """Run a route and end its reading in one visit to a thread, where FastAPI would pay three."""
    if inspect.iscoroutinefunction(endpoint):
        return endpoint

    def run(values: dict[str, Any]) -> Any:
        answer = endpoint(**values)
        for value in values.values():
            if isinstance(value, Session) and not value.is_writing:
                value.close()
        return answer

    @wraps(endpoint)
    async def visit(**values: Any) -> Any:
        return await run_in_threadpool(run, values)

    return visit


async def _write(session: Session, request: Request, respond: Handler) -> Response:
    attempt = await run_in_threadpool(idempotency.Attempt.of, request, await request.body())
    if attempt and (earlier := await run_in_threadpool(attempt.earlier_response, session)):
        return earlier
    response = await respond(request)
    if attempt:
        attempt.remember(session, response)
    await run_in_threadpool(session.settle)
    await run_in_threadpool(session.commit)
    return response


def subject_router(title: str) -> APIRouter:
    return APIRouter(prefix="/v1", tags=[title], route_class=GuardedRoute)
