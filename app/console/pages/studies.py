from typing import Any

import sqlalchemy as sa
from fastapi import Request, Response
from fastapi.responses import HTMLResponse

from app import reports
from app.console import sources
from app.console.guard import Posted, back_to, console_router
from app.console.rendering import HEADERS, page, see_other
from app.console.roles import may, mirrors
from app.database.session import Session
from app.fields import Name, RecordId
from app.postings.models import Posting
from app.postings.routes import get_posting, post_study
from app.postings.schemas import Publication
from app.study_runs import routes as api
from app.study_runs.models import StoredResult, StoredStudy
from app.study_runs.schemas import NewStudy
from app.web.paging import Window
from app.web.routing import Reading, Writing
from rules import DeliveryYear

router = console_router()

PAGE_SIZE = 50
# The report is one file, so its styles are inline. In return it may do nothing at all.
_REPORT_POLICY = (
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
)


@router.get("/studies", openapi_extra=mirrors(api.list_studies))
def studies_page(request: Request, session: Reading, cursor: Name | None = None) -> Response:
    found = api.list_studies(session, Window(cursor, PAGE_SIZE))
    may_start = may(session.caller, api.create_study)
    return page(request, "studies.html", found=found, may_start=may_start)


@router.get("/studies/new", openapi_extra=mirrors(api.create_study))
def study_form(request: Request, session: Reading) -> Response:
    return page(request, "new_study.html", **_form(session, {}))


@router.post("/studies/new", openapi_extra=mirrors(api.create_study))
def start_study(session: Writing, posted: Posted) -> Response:
    listed = {"resource_ids": [posted["resource_ids"]]} if "resource_ids" in posted else {}
    with back_to("new_study.html", **_form(session, posted)):
        study = api.create_study(session, NewStudy.model_validate(posted | listed))
    return see_other(f"/studies/{study.id}")


@router.get("/studies/comparison", openapi_extra=mirrors(api.get_study_result))
def comparison_page(
    request: Request, session: Reading, before: RecordId, after: RecordId
) -> Response:
    pair = [{"id": one, **_result(session, one)} for one in (before, after)]
    return page(request, "comparison.html", before=pair[0], after=pair[1])


@router.get(
    "/studies/{study_id}", openapi_extra=mirrors(api.get_study, api.get_study_result, get_posting)
)
def study_page(request: Request, session: Reading, study_id: RecordId) -> Response:
    study = api.get_study(session, study_id)
    posting_ids = sa.select(Posting.id).filter_by(study_id=study_id).order_by(Posting.id)
    return page(
        request,
        "study.html",
        study=study,
        result=_result(session, study_id) if study.status == "succeeded" else None,
        postings=[get_posting(session, id) for id in session.scalars(posting_ids).all()],
        may_cancel=may(session.caller, api.cancel_study),
        may_run=may(session.caller, api.run_study_again),
        may_publish=may(session.caller, post_study),
    )


@router.get("/studies/{study_id}/report", openapi_extra=mirrors(api.get_study_result))
def report_page(session: Reading, study_id: RecordId, previous: RecordId | None = None) -> Response:
    """Set beside `previous` or, by default, the last earlier study by the same method."""
    result = api.get_study_result(session, study_id)
    if previous is None:
        earlier = sa.select(sa.func.max(StoredStudy.id)).filter_by(method=result["method"])
        is_finished = StoredStudy.id.in_(sa.select(StoredResult.id))
        previous = session.scalar(earlier.where(StoredStudy.id < study_id, is_finished))
    before = None if previous is None else api.get_study_result(session, previous)
    headers = HEADERS | {"Content-Security-Policy": _REPORT_POLICY}
    return HTMLResponse(reports.render(result, before), headers=headers)


@router.get("/studies/{study_id}/folder", openapi_extra=mirrors(api.export_study))
def study_folder(session: Reading, study_id: RecordId) -> Response:
    return api.export_study(session, study_id)


@router.post("/studies/{study_id}/cancellation", openapi_extra=mirrors(api.cancel_study))
def stop_study(session: Writing, study_id: RecordId) -> Response:
    api.cancel_study(session, study_id)
    return see_other(f"/studies/{study_id}")


@router.post("/studies/{study_id}/runs", openapi_extra=mirrors(api.run_study_again))
def restart_study(session: Writing, study_id: RecordId) -> Response:
    api.run_study_again(session, study_id)
    return see_other(f"/studies/{study_id}")


@router.post("/studies/{study_id}/publication", openapi_extra=mirrors(post_study))
def publish_study(
    request: Request, session: Writing, study_id: RecordId, posted: Posted
) -> Response:
    published = post_study(session, Publication.model_validate(posted | {"study_id": study_id}))
    study, marks = api.get_study(session, study_id), _result(session, study_id)["marks"]
    return page(request, "published.html", study=study, marks=marks, published=published)


def _form(session: Session, posted: dict[str, Any]) -> dict[str, Any]:
    return {"posted": posted, "year": DeliveryYear.containing(session.today) + 1}


def _result(session: Session, study_id: int) -> dict[str, Any]:
    result = api.get_study_result(session, study_id)
    return result | {"marks": sources.study_marks(result["provenance"])}
