from datetime import timedelta
from typing import Annotated

import sqlalchemy as sa
from fastapi import Depends, File, Query, UploadFile

from app.errors import InvalidInputError
from app.fields import Instant, Position, RecordId, ResourceId
from app.files.options import ReadOptions
from app.hourly_output import service
from app.hourly_output.models import LoadUpload, OutputUpload
from app.hourly_output.schemas import HoursOut, OutputOptions, UploadOut
from app.records import service as records
from app.records.schemas import Reason
from app.resources import service as resources
from app.resources.listing import page_of
from app.web.paging import Page, Paging
from app.web.roles import PLANNERS, READERS, SUBMITTERS
from app.web.routing import Reading, Writing, subject_router
from app.web.uploads import uploaded

router = subject_router("Hourly output and load")

LONGEST_READ = timedelta(days=366)

Table = Annotated[UploadFile, File(description="CSV, gzip, zip, xlsx or Parquet.")]


def _span(
    start: Annotated[Instant, Query(examples=["2026-06-01T00:00:00-04:00"])],
    end: Annotated[Instant, Query(description="Not included. At most 366 days after the start.")],
) -> tuple[Instant, Instant]:
    if not timedelta(0) < end - start <= LONGEST_READ:
        raise InvalidInputError(f"end: it must follow start by at most {LONGEST_READ.days} days")
    return start, end


Span = Annotated[tuple[Instant, Instant], Depends(_span)]


@router.post("/resources/{id}/hourly-output", status_code=201, openapi_extra=SUBMITTERS)
def upload_output(
    session: Writing, id: ResourceId, file: Table, options: Annotated[OutputOptions, Query()]
) -> UploadOut:
    """Upload `time` and `output_mw`. Its hours supersede those of earlier uploads."""
    upload, warnings = service.add_output(session, id, uploaded(file), options, options.component)
    return UploadOut.of(upload, warnings)


@router.get("/resources/{id}/hourly-output", openapi_extra=READERS)
def get_output(
    session: Reading, id: ResourceId, span: Span, component: Position | None = None
) -> HoursOut:
    """The output of a resource, or of one of its components, as the uploads leave it."""
    resources.get(session, id)
    return HoursOut.of(service.output(session, id, *span, component))


@router.get("/resources/{id}/hourly-output/uploads", openapi_extra=READERS)
def list_output_uploads(session: Reading, paging: Paging, id: ResourceId) -> Page[UploadOut]:
    """Every upload of a resource's output, oldest first."""
    return page_of(session, paging, id, OutputUpload, UploadOut)


@router.post("/hourly-output/uploads/{upload_id}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_output(session: Writing, upload_id: RecordId, body: Reason) -> UploadOut:
    """Take back an upload of output, so that the hours under it show again."""
    withdrawn = service.withdraw_output(session, upload_id, body.reason)
    return UploadOut.model_validate(withdrawn)


@router.post("/hourly-load", status_code=201, openapi_extra=PLANNERS)
def upload_load(
    session: Writing, file: Table, options: Annotated[ReadOptions, Query()]
) -> UploadOut:
    """Upload the system's `time` and `load_mw`. Its hours supersede those of earlier uploads."""
    upload, warnings = service.add_load(session, uploaded(file), options)
    return UploadOut.of(upload, warnings)


@router.get("/hourly-load", openapi_extra=READERS)
def get_load(session: Reading, span: Span) -> HoursOut:
    """The system's load, as the uploads leave it."""
    return HoursOut.of(service.load(session, *span))


@router.get("/hourly-load/uploads", openapi_extra=READERS)
def list_load_uploads(session: Reading, paging: Paging) -> Page[UploadOut]:
    """Every upload of the system's load, oldest first."""
    return paging.page(session, sa.select(LoadUpload), LoadUpload.id, UploadOut.model_validate)


@router.post("/hourly-load/uploads/{upload_id}/withdrawal", openapi_extra=PLANNERS)
def withdraw_load(session: Writing, upload_id: RecordId, body: Reason) -> UploadOut:
    """Take back an upload of load, so that the hours under it show again."""
    withdrawn = records.withdraw_id(session, LoadUpload, upload_id, body.reason)
    return UploadOut.model_validate(withdrawn)
