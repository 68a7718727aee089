"""Every error leaves as an RFC 9457 problem document."""

import logging
import re
from http import HTTPStatus
from typing import Any

import psycopg
import sqlalchemy as sa
from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from pydantic import BaseModel, ConfigDict
from starlette.exceptions import HTTPException

import rules
from app.errors import AucapError, InvalidInputError, NotFoundError, UnavailableError
from simulation import SimulationError

MEDIA_TYPE = "application/problem+json"

_YEAR = re.compile(r"/(\d{4})/(\d{2})(?:/|$)")
_log = logging.getLogger(__name__)


class Problem(BaseModel):
    """Why a request was refused. Some kinds add members, such as `missing` or `errors`."""

    model_config = ConfigDict(extra="allow")

    type: str
    title: str
    status: int
    detail: str


def problem(
    status: int, kind: str, detail: str, headers: Any = None, **members: Any
) -> JSONResponse:
    words = re.findall("[A-Z][a-z0-9]*", kind.removesuffix("Error"))
    document = {
        **members,
        "type": "urn:aucap:problem:" + "-".join(words).lower(),
        "title": " ".join(words).capitalize(),
        "status": status,
        "detail": detail,
    }
    if status == HTTPStatus.UNAUTHORIZED:
        headers = {"WWW-Authenticate": "Bearer"}
    elif status in (HTTPStatus.TOO_MANY_REQUESTS, HTTPStatus.SERVICE_UNAVAILABLE):
        headers = {"Retry-After": "1"}
    return JSONResponse(document, status, headers, MEDIA_TYPE)


def describe(error: Exception) -> JSONResponse:
    kind = type(error).__name__
    match error:
        case AucapError():
            return problem(error.status, kind, error.detail, **error.members)
        case rules.MissingFactsError():
            return problem(422, kind, str(error), missing=error.facts)
        case rules.UnknownRuleError():
            return problem(404, kind, str(error))
        case rules.RuleError() | SimulationError():
            return problem(422, kind, str(error))
        case RequestValidationError():
            return describe(_invalid_request(error))
        case HTTPException():
            phrase = HTTPStatus(error.status_code).phrase
            return problem(error.status_code, phrase, error.detail, error.headers)
        case _:
            return _unexpected(getattr(error, "orig", error))


def _unexpected(cause: Exception) -> JSONResponse:
    if isinstance(cause, psycopg.DataError | psycopg.errors.ProgramLimitExceeded):
        _log.warning("the database refused a value: %s", type(cause).__name__)
        return describe(InvalidInputError("a value is beyond what the database can hold"))
    if isinstance(cause, psycopg.OperationalError | sa.exc.TimeoutError):
        _log.warning("the database failed: %s", cause)
        return describe(UnavailableError("the database is not answering; try again shortly"))
    return problem(500, "InternalError", "the fault is ours, and it has been logged")


def _invalid_request(error: RequestValidationError) -> InvalidInputError:
    faults = [
        {"field": ".".join(map(str, fault["loc"])), "cause": _cause(fault)}
        for fault in error.errors()
    ]
    detail = "; ".join(f"{fault['field']}: {fault['cause']}" for fault in faults[:20])
    return InvalidInputError(detail, errors=faults[:200])


def _cause(fault: dict[str, Any]) -> str:
    if fault["loc"] == ("body",) and isinstance(fault.get("input"), bytes):
        return "send JSON, with 'Content-Type: application/json'"
    return str(fault["msg"]).removeprefix("Value error, ")


def install(api: FastAPI) -> None:
    """Any other error is a fault, which `Observed` answers and the server logs."""

    async def handle(request: Request, error: Exception) -> JSONResponse:
        if "route" not in request.scope and (year := _YEAR.search(request.url.path)):
            error = NotFoundError(f"in a path, write the delivery year as {year[1]}-{year[2]}")
        response = describe(error)
        if response.status_code == HTTPStatus.METHOD_NOT_ALLOWED and "route" in request.scope:
            # The router names the methods of only the first route on this path.
            methods = api.openapi()["paths"].get(request.scope["route"].path, ["get"])
            response.headers["Allow"] = ", ".join(methods).upper()
        return response

    for kind in (
        AucapError,
        rules.RuleError,
        SimulationError,
        RequestValidationError,
        HTTPException,
        sa.exc.OperationalError,
        sa.exc.TimeoutError,
        psycopg.OperationalError,
        sa.exc.DataError,
        psycopg.DataError,
    ):
        api.add_exception_handler(kind, handle)
