"""One resource's records of one kind, a page at a time."""

from typing import Any, TypeVar

from app.callers import Role
from app.capability_tests import records
from app.database.session import Session
from app.fields import Schema
from app.resources import service as resources
from app.web.paging import Page, Window
from app.web.routing import allow

Out = TypeVar("Out", bound=Schema)

READERS = allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR)
SUBMITTERS = allow(Role.PLANNER, Role.PROVIDER)
PLANNERS = allow(Role.PLANNER)


def page_of(
    session: Session, paging: Window, resource_id: str, model: Any, shown_as: type[Out]
) -> Page[Out]:
    resources.get(session, resource_id)
    query = records.current(model).filter_by(resource_id=resource_id)
    return paging.page(session, query, model.id, shown_as.model_validate)
