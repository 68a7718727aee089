from typing import Annotated

import sqlalchemy as sa
from fastapi import Query

from app.fields import Day, Name, ResourceId
from app.resources import service
from app.resources.models import Resource, ResourceDescription
from app.resources.schemas import DatedDescription, ResourceOut
from app.resources.standings import NotDescribedError
from app.web.paging import Page, Paging
from app.web.roles import EVERYONE, PLANNERS
from app.web.routing import Reading, Writing, subject_router

router = subject_router("Resources")


@router.post("/resources", status_code=201, openapi_extra=PLANNERS)
def register_resource(session: Writing, body: DatedDescription) -> ResourceOut:
    """Add a resource to the registry. A fact that is not yet known may be left out."""
    return ResourceOut.of(service.register(session, body))


@router.get("/resources", openapi_extra=EVERYONE)
def list_resources(
    session: Reading, paging: Paging, provider: Name | None = None
) -> Page[ResourceOut]:
    """Resources in the order of their ids, as they are described today."""
    query = sa.select(Resource)
    if provider is not None:
        query = query.where(Resource.provider == provider)
    page = paging.page(session, query, Resource.id, lambda resource: str(resource.id))
    rows = service.descriptions_to_show(session, page.items, session.today)
    items = [ResourceOut.of(rows[resource_id]) for resource_id in page.items]
    return Page(items=items, next_cursor=page.next_cursor)


@router.get("/resources/{id}", openapi_extra=EVERYONE)
def get_resource(
    session: Reading,
    id: ResourceId,
    on: Annotated[Day | None, Query(description="The day to describe. Today by default.")] = None,
) -> ResourceOut:
    """A resource as it was described, before any later CIR loss, election or CAPMOD."""
    service.get(session, id)
    if on is None:
        return ResourceOut.of(service.descriptions_to_show(session, [id], session.today)[id])
    if row := service.descriptions_on(session, [id], on).get(id):
        return ResourceOut.of(row)
    raise NotDescribedError(id, on)


@router.post("/resources/{id}/descriptions", status_code=201, openapi_extra=PLANNERS)
def describe_resource(session: Writing, id: ResourceId, body: DatedDescription) -> ResourceOut:
    """Change or correct a resource, in full, over a period. Its accreditations follow."""
    return ResourceOut.of(service.describe(session, id, body))


@router.get("/resources/{id}/descriptions", openapi_extra=EVERYONE)
def list_descriptions(session: Reading, paging: Paging, id: ResourceId) -> Page[ResourceOut]:
    """Every description ever recorded, oldest first."""
    service.get(session, id)
    query = sa.select(ResourceDescription).where(ResourceDescription.resource_id == id)
    return paging.page(session, query, ResourceDescription.id, ResourceOut.of)
