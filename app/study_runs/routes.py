from collections.abc import Iterable
from typing import Annotated, Any

import sqlalchemy as sa
from fastapi import File
from fastapi.responses import StreamingResponse
from starlette.datastructures import UploadFile

from app.callers import Role
from app.fields import RecordId, Year
from app.jobs.schemas import JobOut
from app.study_runs import frozen, intake, service, zips
from app.study_runs.models import StoredStudy
from app.study_runs.schemas import NewStudy, StudyOut
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router
from app.web.uploads import uploaded

router = subject_router("Studies")

READERS = allow(Role.PLANNER, Role.AUDITOR)
PLANNERS = allow(Role.PLANNER)


@router.post("/studies", status_code=202, openapi_extra=PLANNERS)
def create_study(session: Writing, body: Annotated[NewStudy, File()]) -> StudyOut:
    """Check a study, freeze its inputs and queue it. The same inputs give the same study."""
    overrides = body.model_dump(include={"draws", "seed"}, exclude_none=True)
    if body.folder:
        return intake.submit_folder(session, uploaded(body.folder), **overrides)
    files = {name: uploaded(v) for name, v in body if isinstance(v, UploadFile)}  # type: ignore[arg-type]
    settings = files.pop("settings").content if "settings" in files else str(body.settings).encode()
    lines = (line.strip() for text in body.resource_ids for line in text.splitlines())
    ids = [line for line in lines if line]
    request = intake.RegistryStudy(settings, files, ids, body.first_day, body.last_day)
    return intake.submit_registry(session, request, **overrides)


@router.get("/studies", openapi_extra=READERS)
def list_studies(
    session: Reading, paging: Paging, delivery_year: Year | None = None
) -> Page[StudyOut]:
    """Studies, newest first."""
    query = sa.select(StoredStudy)
    if delivery_year:
        query = query.filter_by(delivery_year=delivery_year)
    page = paging.page(session, query, StoredStudy.id, lambda study: study, newest_first=True)
    return Page(items=service.shown(session, page.items), next_cursor=page.next_cursor)


@router.get("/studies/{study_id}", openapi_extra=READERS)
def get_study(session: Reading, study_id: RecordId) -> StudyOut:
    """A study's status and progress, and the hash of its inputs."""
    return service.status(session, study_id)


@router.get("/studies/{study_id}/result", openapi_extra=READERS)
def get_study_result(session: Reading, study_id: RecordId) -> dict[str, Any]:
    """What the study found, as `aucap study run --json` prints it."""
    return service.result_of(session, study_id).result


@router.post("/studies/{study_id}/cancellation", openapi_extra=PLANNERS)
def cancel_study(session: Writing, study_id: RecordId) -> StudyOut:
    """Stop a study that is queued or running. Its inputs stay, so it can be run later."""
    return service.cancel(session, study_id)


@router.post("/studies/{study_id}/runs", status_code=202, openapi_extra=PLANNERS)
def run_study_again(session: Writing, study_id: RecordId) -> JobOut:
    """Run the frozen inputs again. The job's result says whether it matches the first."""
    return service.run_again(session, study_id)


@router.get(
    "/studies/{study_id}/folder",
    openapi_extra=READERS,
    response_class=StreamingResponse,
    responses={200: {"content": {zips.MEDIA_TYPE: {}}}},
)
def export_study(session: Reading, study_id: RecordId) -> StreamingResponse:
    """The frozen inputs, as a zip of the folder that `aucap study run` takes."""
    chunks = frozen.folder_zip(session, service.get(session, study_id))
    return download(chunks, f"study-{study_id}.zip", zips.MEDIA_TYPE)


def download(chunks: Iterable[bytes], name: str, media_type: str) -> StreamingResponse:
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return StreamingResponse(chunks, headers=headers, media_type=media_type)
