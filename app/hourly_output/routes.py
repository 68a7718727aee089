from datetime import timedelta
from typing import Annotated, Any

import sqlalchemy as sa
from fastapi import Depends, File, Query, UploadFile

from app.callers import Role
from app.database.session import Session
from app.errors import InvalidInputError
from app.fields import RecordId, ResourceId
from app.files.options import ReadOptions
from app.files.sources import Upload
from app.hourly_output import service
from app.hourly_output.models import LoadUpload, OutputUpload, Series
from app.hourly_output.schemas import (
    HoursOut,
    Moment,
    OutputOptions,
    Position,
    UploadOut,
    UploadWithdrawalIn,
)
from app.resources import service as resources
from app.web.paging import Page, Paging, Window
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Hourly output and load")

LONGEST_READ = timedelta(days=366)
READERS = allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR)
SUBMITTERS = allow(Role.PLANNER, Role.PROVIDER)

Table = Annotated[UploadFile, File(description="CSV, gzip, zip, xlsx or Parquet.")]


def _span(
    start: Annotated[Moment, Query(examples=["2026-06-01T00:00:00-04:00"])],
    end: Annotated[Moment, Query(description="Not included. At most 366 days after the start.")],
) -> tuple[Moment, Moment]:
    if not timedelta(0) < end - start <= LONGEST_READ:
        raise InvalidInputError(f"end: it must follow start by at most {LONGEST_READ.days} days")
    return start, end


Span = Annotated[tuple[Moment, Moment], Depends(_span)]


@router.post("/resources/{id}/hourly-output", status_code=201, openapi_extra=SUBMITTERS)
def upload_output(
    session: Writing, id: ResourceId, file: Table, options: Annotated[OutputOptions, Query()]
) -> UploadOut:
    """Upload `time` and `output_mw`. Its hours supersede those of earlier uploads."""
    upload, warnings = service.add_output(session, id, _source(file), options, options.component)
    return UploadOut.of(upload, warnings=warnings)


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
    resources.get(session, id)
    return _page(session, paging, OutputUpload, OutputUpload.resource_id == id)


@router.post("/hourly-output/uploads/{upload_id}/withdrawal", openapi_extra=SUBMITTERS)
def withdraw_output(session: Writing, upload_id: RecordId, body: UploadWithdrawalIn) -> UploadOut:
    """Take back an upload of output, so that the hours under it show again."""
    return UploadOut.of(
        service.withdraw(session, OutputUpload, upload_id, body.reason), body.reason
    )


@router.post("/hourly-load", status_code=201, openapi_extra=allow(Role.PLANNER))
def upload_load(
    session: Writing, file: Table, options: Annotated[ReadOptions, Query()]
) -> UploadOut:
    """Upload the system's `time` and `load_mw`. Its hours supersede those of earlier uploads."""
    upload, warnings = service.add_load(session, _source(file), options)
    return UploadOut.of(upload, warnings=warnings)


@router.get("/hourly-load", openapi_extra=READERS)
def get_load(session: Reading, span: Span) -> HoursOut:
    """The system's load, as the uploads leave it."""
    return HoursOut.of(service.load(session, *span))


@router.get("/hourly-load/uploads", openapi_extra=READERS)
def list_load_uploads(session: Reading, paging: Paging) -> Page[UploadOut]:
    """Every upload of the system's load, oldest first."""
    return _page(session, paging, LoadUpload)


@router.post("/hourly-load/uploads/{upload_id}/withdrawal", openapi_extra=allow(Role.PLANNER))
def withdraw_load(session: Writing, upload_id: RecordId, body: UploadWithdrawalIn) -> UploadOut:
    """Take back an upload of load, so that the hours under it show again."""
    return UploadOut.of(service.withdraw(session, LoadUpload, upload_id, body.reason), body.reason)


def _source(file: UploadFile) -> Upload:
    return Upload(file.filename or "upload", file.file.read())


def _page(session: Session, window: Window, kind: type[Series], *filters: Any) -> Page[UploadOut]:
    page = window.page(session, sa.select(kind).where(*filters), kind.id, UploadOut.of)
    withdrawn = service.withdrawn(session, [item.id for item in page.items])
    items = [
        item.model_copy(update={"withdrawn_because": withdrawn.get(item.id)}) for item in page.items
    ]
    return Page(items=items, next_cursor=page.next_cursor)
