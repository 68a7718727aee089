"""A mistyped address gets a page in a browser, and the API's own answer anywhere else."""

from fastapi import APIRouter, Response
from starlette.datastructures import Headers
from starlette.routing import Match
from starlette.types import Scope

from app.callers import Role
from app.console.guard import ConsoleRoute
from app.errors import NotFoundError
from app.web.routing import allow


class LastResortRoute(ConsoleRoute):
    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        """A partial match is taken only when no other route has a full one."""
        match, found = super().matches(scope)
        is_browser = match is Match.FULL and "text/html" in Headers(scope=scope).get("accept", "")
        if is_browser and not scope["path"].startswith("/v1/") and not scope["path"].endswith("/"):
            return Match.PARTIAL, found
        return Match.NONE, {}


router = APIRouter(route_class=LastResortRoute)


@router.get("/{path:path}", openapi_extra=allow(*Role))
async def missing_page() -> Response:
    raise NotFoundError("no page has this address")
