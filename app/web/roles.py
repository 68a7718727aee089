"""Who may call a route, for its `openapi_extra`. An admin always may."""

from app.callers import Role
from app.web.routing import allow

PLANNERS = allow(Role.PLANNER)
SUBMITTERS = allow(Role.PLANNER, Role.PROVIDER)
READERS = allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR)
"""Of compliance records, which an exchange may not see."""
EVERYONE = allow(*Role)
