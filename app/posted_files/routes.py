from typing import Annotated

from fastapi import Query
from fastapi.responses import StreamingResponse

from app.callers import Role
from app.fields import RecordId, Year
from app.files.writers import XLSX_MEDIA_TYPE
from app.posted_files.schemas import MOST_REPLICATIONS, REPLICATIONS, FileName
from app.study_runs import frozen, zips
from app.study_runs import service as studies
from app.study_runs.routes import download
from app.web.routing import Reading, allow, subject_router

router = subject_router("Studies")


@router.get(
    "/studies/{study_id}/posted-files/{title}",
    openapi_extra=allow(Role.PLANNER, Role.AUDITOR),
    response_class=StreamingResponse,
    responses={200: {"content": {zips.MEDIA_TYPE: {}, XLSX_MEDIA_TYPE: {}}}},
)
def get_posted_file(
    session: Reading,
    study_id: RecordId,
    title: FileName,
    year: Annotated[Year | None, Query(description="A later year of its forecast.")] = None,
    replications: Annotated[
        int, Query(ge=1, le=MOST_REPLICATIONS, description="The most columns of scenarios.")
    ] = REPLICATIONS,
) -> StreamingResponse:
    """A finished study's simulated years, as one of the files that PJM posts."""
    found = studies.result_of(session, study_id).result
    stored = studies.get(session, study_id)

    from app.posted_files import service  # loads Numba, which the service need not start with

    study = service.in_year(frozen.thaw(session, stored), year)
    load_scale = found["forecast"].get(str(year), found)["load_scale"]
    case = service.Case.of(study, stored.other_readings, load_scale)
    media_type = XLSX_MEDIA_TYPE if title == "200_CPX2" else zips.MEDIA_TYPE
    return download(case.content(title, replications), case.file_name(title), media_type)
