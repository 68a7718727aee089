from typing import Annotated

import sqlalchemy as sa
from fastapi import File, Query, UploadFile

from app.fields import Day, Name, RecordId, ResourceId, Year
from app.files.options import ReadOptions
from app.postings import figures, floors, publishing, service, tables
from app.postings.models import FloorTable, PostedResourceRating, Posting
from app.postings.schemas import (
    ApplicablePosting,
    Estimate,
    FloorsIn,
    FloorsOut,
    OwnFigures,
    PostingOut,
    Publication,
    Published,
    RatingsTable,
    ResourceFigures,
    ResourceFiguresOut,
    Schedule,
    TableHeading,
)
from app.records.schemas import Reason
from app.resources import service as resources
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import EVERYONE, PLANNERS, READERS
from app.web.routing import Reading, Writing, subject_router
from app.web.uploads import uploaded

router = subject_router("Postings")

FIGURES = "/resources/{id}/delivery-years/{year}"

AsOf = Annotated[Day | None, Query(description="The day to answer for. Today by default.")]


class UploadedTable(TableHeading, ReadOptions):
    pass


@router.get("/delivery-years/{year}/postings", openapi_extra=EVERYONE)
def list_postings(session: Reading, paging: Paging, year: Year) -> Page[PostingOut]:
    """Every posting of class ratings for the year, in the order that they were recorded."""
    query = sa.select(Posting).where(Posting.delivery_year == year)
    return paging.page(session, query, Posting.id, PostingOut.model_validate)


@router.get("/delivery-years/{year}/applicable-posting", openapi_extra=EVERYONE)
def get_applicable_posting(
    session: Reading, year: Year, on: AsOf = None, rulebook: Name | None = None
) -> ApplicablePosting:
    """The ratings that apply on a day, and whether they bind or are only indicative."""
    return service.applicable(session, year, on or session.today, rulebook)


@router.get("/delivery-years/{year}/posting-schedule", openapi_extra=EVERYONE)
def get_posting_schedule(session: Reading, year: Year, on: AsOf = None) -> Schedule:
    """Whether the year's final ratings were on time, and which later years lack a posting."""
    return service.schedule(session, year, on or session.today)


@router.post("/delivery-years/{year}/postings", status_code=201, openapi_extra=PLANNERS)
def post_table(session: Writing, year: Year, body: RatingsTable) -> Published:
    """Post a table of class ratings, and accredit every resource under it."""
    return publishing.publish_table(session, year, body)


@router.post("/delivery-years/{year}/postings/uploads", status_code=201, openapi_extra=PLANNERS)
def upload_table(
    session: Writing,
    year: Year,
    file: Annotated[
        UploadFile, File(description="`elcc_class`, and `rating` or `rating_percent`.")
    ],
    about: Annotated[UploadedTable, Query()],
) -> Published:
    """Post a table of class ratings from a CSV, xlsx or Parquet file."""
    table = tables.read_ratings(uploaded(file), about, about)
    return publishing.publish_table(session, year, table)


@router.post("/postings/from-study", status_code=201, openapi_extra=PLANNERS)
def post_study(session: Writing, body: Publication) -> Published:
    """Post a stored study's ratings, with those of its forecast years, and re-accredit."""
    return publishing.publish_study(session, body)


@router.post("/postings/from-pjm", openapi_extra=PLANNERS)
def post_shipped_tables(session: Writing) -> Published:
    """Load the published ratings that ship with aucap. Repeating it changes nothing."""
    return publishing.publish_shipped(session)


@router.get("/postings/{posting_id}", openapi_extra=EVERYONE)
def get_posting(session: Reading, posting_id: RecordId) -> PostingOut:
    """A posting, with the mark of its source."""
    return PostingOut.model_validate(service.get(session, posting_id))


@router.post("/postings/{posting_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_posting(session: Writing, posting_id: RecordId, body: Reason) -> Published:
    """Take back a posting made in error, and re-accredit under the one that then applies."""
    return publishing.withdraw(session, posting_id, body.reason)


@router.post(f"{FIGURES}/ratings", status_code=201, openapi_extra=PLANNERS)
def record_resource_figures(
    session: Writing, id: ResourceId, year: Year, body: ResourceFigures
) -> ResourceFiguresOut:
    """Record a resource's performance adjustment or its own ELCC, and re-accredit it."""
    return figures.shown(figures.record(session, id, year, body))


@router.get(f"{FIGURES}/ratings", openapi_extra=READERS)
def list_resource_figures(
    session: Reading, paging: Paging, id: ResourceId, year: Year
) -> Page[ResourceFiguresOut]:
    """The figures that studies and planners gave the resource for the year, oldest first."""
    resources.get(session, id)
    rated = PostedResourceRating
    query = (
        sa.select(rated).join(Posting).where(rated.resource_id == id, Posting.delivery_year == year)
    )
    return paging.page(session, query, rated.id, figures.shown)


@router.post(f"{FIGURES}/aucap-estimate", openapi_extra=READERS)
def estimate_aucap(session: Reading, id: ResourceId, year: Year, body: OwnFigures) -> Estimate:
    """The AUCAP that the posted ratings give with figures of your own. Nothing is stored."""
    return figures.estimate(session, id, year, body)


@router.post("/resources/{id}/floors", status_code=201, openapi_extra=PLANNERS)
def issue_floors(session: Writing, id: ResourceId, body: FloorsIn) -> FloorsOut:
    """Issue a table of floors, or change one on a stated ground. A refusal is recorded too."""
    return FloorsOut.model_validate(floors.issue(session, id, body))


@router.get("/resources/{id}/floors", openapi_extra=READERS)
def list_floors(session: Reading, paging: Paging, id: ResourceId) -> Page[FloorsOut]:
    """Every table of floors, oldest first. The last that was issued holds."""
    return page_of(session, paging, id, FloorTable, FloorsOut)
