"""The API's guard, for a browser: the key is in a cookie, and a refusal is a page."""

import json
import logging
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from http import HTTPStatus
from typing import Annotated, Any
from urllib.parse import quote, urlencode

from fastapi import APIRouter, Depends, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import ValidationError

import rules
from app.console import cookies
from app.console.rendering import page, see_other
from app.errors import AucapError, UnauthenticatedError
from app.web import problems
from app.web.routing import GuardedRoute, Handler

MOST_FIELDS = 10_000

_log = logging.getLogger(__name__)


class FormRefusedError(Exception):
    """Carries a refusal past the commit, to be shown on the form that was filled in."""

    def __init__(self, cause: Exception, template: str, context: dict[str, Any]) -> None:
        self.cause, self.template, self.context = cause, template, context


@contextmanager
def back_to(template: str, **context: Any) -> Iterator[None]:
    try:
        yield
    except (AucapError, rules.RuleError, ValidationError) as error:
        raise FormRefusedError(error, template, context) from error


def problem_of(error: Exception) -> dict[str, Any]:
    """The document that the API would have answered with."""
    if isinstance(error, ValidationError):
        error = RequestValidationError(error.errors())
    document: dict[str, Any] = json.loads(bytes(problems.describe(error).body))
    if document["status"] == HTTPStatus.INTERNAL_SERVER_ERROR:
        _log.error("a page failed", exc_info=error)
    # A fault of a whole form has no field to name.
    document["detail"] = document["detail"].removeprefix(": ").replace("Value error, ", "")
    return document


class ConsoleRoute(GuardedRoute):
    async def secret(self, request: Request) -> str:
        if secret := request.cookies.get(cookies.KEY):
            return secret
        raise UnauthenticatedError("sign in first")

    def get_route_handler(self) -> Handler:
        respond = super().get_route_handler()

        async def handle(request: Request) -> Response:
            try:
                return await respond(request)
            except FormRefusedError as refused:
                return _refusal(request, refused.cause, refused.template, refused.context)
            except Exception as error:
                return self.refuse(request, error)

        return handle

    def refuse(self, request: Request, error: Exception) -> Response:
        if isinstance(error, UnauthenticatedError):
            return _to_sign_in(request)
        return _refusal(request, error, "error.html", {})


def _refusal(
    request: Request, error: Exception, template: str, context: dict[str, Any]
) -> Response:
    problem = problem_of(error)
    return page(request, template, problem["status"], **context, problem=problem)


def _to_sign_in(request: Request) -> Response:
    query = {"ended": "true"} if cookies.KEY in request.cookies else {}
    wanted = f"{quote(request.scope['path'])}?{request.scope['query_string'].decode('latin-1')}"
    if request.method == "GET" and wanted != "/?":
        query["next"] = wanted.removesuffix("?")
    response = see_other(f"/sign-in?{urlencode(query)}".removesuffix("?"))
    cookies.drop(request, response, cookies.KEY)
    return response


async def _posted(request: Request) -> AsyncIterator[dict[str, Any]]:
    if request.method == "GET":
        yield {}
        return
    async with request.form(max_fields=MOST_FIELDS) as form:
        cookies.check_form(request, cookies.KEY, form.get("token"))
        yield {
            name: value
            for name, value in form.items()
            if name != "token" and (value.strip() if isinstance(value, str) else value.filename)
        }


Posted = Annotated[dict[str, Any], Depends(_posted)]
"""The fields that were filled in. A browser also sends those left blank."""


def console_router() -> APIRouter:
    """Every form's token is checked, whether or not its route reads the fields."""
    return APIRouter(route_class=ConsoleRoute, dependencies=[Depends(_posted)])
