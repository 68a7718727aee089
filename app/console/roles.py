"""A page has no roles of its own: it takes those of the API routes that it mirrors."""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any

from app.callers import Caller, Role
from app.web.routing import allow

Endpoint = Callable[..., Any]


def mirrors(*endpoints: Endpoint) -> dict[str, Any]:
    """In place of `allow`: the roles that may call every one of these."""
    return allow(*(role for role in Role if all(role in _roles(one) for one in endpoints)))


def may(caller: Caller, endpoint: Endpoint) -> bool:
    return caller.role in _roles(endpoint)


@cache
def _roles(endpoint: Endpoint) -> frozenset[str]:
    routes = sys.modules[endpoint.__module__].router.routes
    [route] = (route for route in routes if route.name == endpoint.__name__)
    return frozenset(route.roles)
