import re
import secrets
from http import HTTPStatus
from typing import Any, cast

from fastapi import APIRouter, Request, Response

from app.callers import Role
from app.console import cookies
from app.console.guard import ConsoleRoute, console_router, problem_of
from app.console.rendering import page, see_other
from app.web.requests import CheckedRequest
from app.web.routing import allow

_MOST_BYTES = 4096
# A second slash, or a backslash, would send the browser to another site.
_OWN_ADDRESS = re.compile(r"/(?!/)[!-\[\]-~]*")


class SignInRoute(ConsoleRoute):
    """The key comes in the form, and then meets the same checks and limits as any other."""

    async def secret(self, request: Request) -> str:
        settings = request.app.state.turnstile.settings
        small = settings.model_copy(update={"max_body_bytes": _MOST_BYTES})
        await cast(CheckedRequest, request).load(small)
        form = await request.form(max_files=0)
        cookies.check_form(request, cookies.VISITOR, form.get("token"))
        request.state.key = key = str(form.get("key", "")).strip()
        return key

    def refuse(self, request: Request, error: Exception) -> Response:
        problem = problem_of(error)
        return _form(request, problem["status"], problem=problem, ended=False)


router = APIRouter()
_signing_in, _signed_in = APIRouter(route_class=SignInRoute), console_router()


@router.get("/sign-in")
async def sign_in_form(request: Request) -> Response:
    return _form(request, HTTPStatus.OK, ended="ended" in request.query_params)


@_signing_in.post("/sign-in", openapi_extra=allow(*Role))
async def sign_in(request: Request, next: str = "/") -> Response:
    response = see_other(next if _OWN_ADDRESS.fullmatch(next) else "/")
    cookies.keep(request, response, cookies.KEY, request.state.key)
    return response


@_signed_in.post("/sign-out", openapi_extra=allow(*Role))
async def sign_out(request: Request) -> Response:
    response = see_other("/sign-in")
    cookies.drop(request, response, cookies.KEY)
    return response


def _form(request: Request, status: int, **context: Any) -> Response:
    visitor = request.cookies.get(cookies.VISITOR) or secrets.token_urlsafe(32)
    wanted = request.query_params.get("next", "/")
    token = cookies.token_of(visitor)
    response = page(request, "sign_in.html", status, token=token, next=wanted, **context)
    if not request.cookies.get(cookies.VISITOR):
        cookies.keep(request, response, cookies.VISITOR, visitor)
    return response


router.include_router(_signing_in)
router.include_router(_signed_in)
