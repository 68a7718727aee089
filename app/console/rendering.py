"""Templates, and the headers that every page carries."""

from functools import cache, partial
from hashlib import sha256
from http import HTTPStatus
from pathlib import Path
from typing import Any
from urllib.parse import quote, urlencode

import jinja2
from fastapi import Request
from fastapi.responses import HTMLResponse, RedirectResponse

from app.accreditation.routes import list_factors
from app.console import cookies, wording
from app.console.roles import may
from app.decisions.routes import search_decisions
from app.rulebooks.routes import list_rulebooks
from app.study_runs.routes import list_studies

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; img-src 'self'; script-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Referrer-Policy": "same-origin",
}
_SECTIONS = (
    ("Fleet", "/", list_factors),
    ("Decisions", "/decisions", search_decisions),
    ("Rulebooks", "/rulebooks", list_rulebooks),
    ("Studies", "/studies", list_studies),
)
_FOLDER = Path(__file__).parent


def page(request: Request, template: str, status: int = 200, /, **context: Any) -> HTMLResponse:
    caller = getattr(request.state, "caller", None)
    shell = {
        "caller": caller,
        "sections": [(name, path) for name, path, api in _SECTIONS if caller and may(caller, api)],
        "known_at": caller and request.state.session.known_at,
        "token": cookies.token_of(request.cookies.get(cookies.KEY, "")),
        "query": partial(_changed_query, request),
        "problem": None,
    }
    html = _templates().get_template(template).render(shell | context)
    return HTMLResponse(html, status, HEADERS)


def see_other(address: str) -> RedirectResponse:
    return RedirectResponse(address, HTTPStatus.SEE_OTHER, HEADERS)


@cache
def static_files() -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in (_FOLDER / "static").iterdir()}


@cache
def _static(name: str) -> str:
    """The address changes with the file, so a browser may keep it for good."""
    return f"/console/{name}?v={sha256(static_files()[name]).hexdigest()[:12]}"


def _changed_query(request: Request, **changes: object) -> str:
    """This page's query with some changes. None takes a name out."""
    asked = {**request.query_params, **changes}
    return "?" + urlencode({name: value for name, value in asked.items() if value})


@cache
def _templates() -> jinja2.Environment:
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.globals["static"] = _static
    templates.filters |= wording.FILTERS | {"segment": partial(quote, safe="")}
    return templates
