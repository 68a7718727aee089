"""The cookie that holds a key, and the token that ties a form to that cookie."""

import hmac
from urllib.parse import urlsplit

from fastapi import Request, Response

from app.errors import ForbiddenError

KEY = "aucap_key"
VISITOR = "aucap_visitor"
"""A random value that stands in for the key on the sign-in form."""

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class ForeignFormError(ForbiddenError):
    pass


def keep(request: Request, response: Response, name: str, value: str) -> None:
    response.set_cookie(name, value, httponly=True, samesite="lax", secure=not _is_local(request))


def drop(request: Request, response: Response, name: str) -> None:
    response.delete_cookie(name, httponly=True, samesite="lax", secure=not _is_local(request))


def token_of(secret: str) -> str:
    return hmac.new(secret.encode(), b"form", "sha256").hexdigest()


def check_form(request: Request, cookie: str, token: object) -> None:
    """The browser's own word counts too, as a site on another port could plant a cookie."""
    secret = request.cookies.get(cookie)
    if not secret:
        raise ForeignFormError(
            "the browser sent no cookie. The console needs cookies and, away from localhost, HTTPS"
        )
    is_ours = request.headers.get("sec-fetch-site") not in ("cross-site", "same-site")
    if not (is_ours and hmac.compare_digest(str(token).encode(), token_of(secret).encode())):
        raise ForeignFormError("the form is old, or came from another site. Open the page again")


def _is_local(request: Request) -> bool:
    """Safari drops a Secure cookie on plain-HTTP loopback, where nothing leaves the machine.

    A form's origin is the address in the browser, whatever a proxy in between calls us.
    """
    try:
        page = urlsplit(request.headers.get("origin") or str(request.base_url))
    except ValueError:
        return False
    return page.scheme == "http" and page.hostname in _LOOPBACK
