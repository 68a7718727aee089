from typing import Annotated

from fastapi import Depends, Query, Response

from app.accreditation import delivery, factors, history, service
from app.accreditation.delivery import UNCHANGED, FileFormat, IfNoneMatch
from app.accreditation.schemas import (
    AccreditationRequest,
    AccreditationRun,
    Changes,
    Factor,
    PastFactor,
    Selection,
    Status,
)
from app.callers import Role
from app.fields import Name, ResourceId, Year
from app.resources import service as resources
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Accreditation")

_FILE = {"schema": {"type": "string", "format": "binary"}}


async def _selection(
    resource_id: Annotated[
        list[ResourceId] | None, Query(max_length=1000, description="Only these. Repeatable.")
    ] = None,
    provider: Name | None = None,
    status: Status | None = None,
    elcc_class: Name | None = None,
) -> Selection:
    return Selection(
        resource_ids=resource_id, provider=provider, status=status, elcc_class=elcc_class
    )


Selecting = Annotated[Selection, Depends(_selection)]


@router.get(
    "/delivery-years/{year}/aucap-factors/{id}",
    response_model=Factor,
    responses=UNCHANGED,
    openapi_extra=allow(*Role),
)
def get_factor(
    session: Reading, year: Year, id: ResourceId, if_none_match: IfNoneMatch = None
) -> Response:
    """One resource's AUCAP and factor."""
    return delivery.as_json(factors.factor(session, year, id), if_none_match)


@router.get(
    "/delivery-years/{year}/aucap-factors",
    response_model=Page[Factor],
    responses=UNCHANGED,
    openapi_extra=allow(*Role),
)
def list_factors(
    session: Reading,
    paging: Paging,
    year: Year,
    wanted: Selecting,
    if_none_match: IfNoneMatch = None,
) -> Response:
    """Each resource's AUCAP and factor. All pages show the moment at which the first was read."""
    return delivery.as_json(factors.page(session, year, wanted, paging), if_none_match)


@router.get(
    "/delivery-years/{year}/aucap-factors.{format}",
    response_class=Response,
    responses={200: {"content": dict.fromkeys(delivery.MEDIA_TYPES.values(), _FILE)}, **UNCHANGED},
    openapi_extra=allow(*Role),
)
def export_factors(
    session: Reading,
    year: Year,
    format: FileFormat,
    wanted: Selecting,
    if_none_match: IfNoneMatch = None,
) -> Response:
    """The year's factors as one CSV file or workbook."""
    found = [Factor.model_validate(row) for row in factors.select(session, year, wanted)]
    return delivery.as_file(found, year, format, if_none_match)


@router.get("/aucap-factor-changes", openapi_extra=allow(*Role))
def list_factor_changes(
    session: Reading, paging: Paging, delivery_year: Year | None = None
) -> Changes:
    """Every accreditation since the cursor, oldest first. Follow it until `caught_up`."""
    return factors.changes(session, delivery_year, paging)


@router.get("/resources/{id}/accreditations", openapi_extra=allow(*Role))
def list_accreditations(
    session: Reading, paging: Paging, id: ResourceId, delivery_year: Year | None = None
) -> Page[PastFactor]:
    """A resource's accreditations, newest first. A stale one says what superseded it, and why."""
    return history.page(session, id, delivery_year, paging)


@router.post("/delivery-years/{year}/accreditations", openapi_extra=allow(Role.PLANNER))
def accredit_resources(
    session: Writing, year: Year, body: AccreditationRequest
) -> AccreditationRun:
    """Accredit resources that the posting's study left out, or all of them after an upgrade."""
    if body.resource_ids is None:
        ids = resources.all_ids(session)
    else:
        ids = [resources.get(session, resource_id).id for resource_id in body.resource_ids]
    return AccreditationRun(new_accreditations=service.accredit(session, year, ids))
