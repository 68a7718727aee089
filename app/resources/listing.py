"""One resource's records of one kind, a page at a time."""

from typing import Any, TypeVar

import sqlalchemy as sa

from app.database.session import Session
from app.fields import Schema
from app.resources import service
from app.web.paging import Page, Window

Out = TypeVar("Out", bound=Schema)


def page_of(
    session: Session, paging: Window, resource_id: str, model: Any, shown_as: type[Out]
) -> Page[Out]:
    """Oldest first, with those that were refused or withdrawn."""
    service.get(session, resource_id)
    query = sa.select(model).filter_by(resource_id=resource_id)
    return paging.page(session, query, model.id, shown_as.model_validate)
