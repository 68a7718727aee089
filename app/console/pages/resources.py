from contextlib import suppress

from fastapi import Request, Response

from app.accreditation import factors
from app.accreditation.figures import CHAIN_RULES
from app.accreditation.models import Accreditation
from app.accreditation.routes import get_factor, list_accreditations
from app.console import ladder, sources, timeline
from app.console.guard import console_router
from app.console.rendering import page
from app.console.roles import may, mirrors
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.models import Decision
from app.decisions.routes import get_decision, search_decisions
from app.fields import ResourceId, Year
from app.interconnection_rights.routes import get_rights_outlook
from app.interconnection_rights.schemas import Outlook
from app.interconnection_rights.watch import NoRightsError
from app.obligations.routes import list_obligations
from app.obligations.schemas import ObligationOut, Selection
from app.resources.routes import get_resource
from app.web.paging import MAX_LIMIT, Window
from app.web.routing import Reading

router = console_router()

_HISTORY = Window(limit=20)


@router.get(
    "/resources/{id}",
    openapi_extra=mirrors(get_resource, get_factor, list_accreditations, get_decision),
)
def resource_page(
    request: Request, session: Reading, id: ResourceId, year: Year | None = None
) -> Response:
    resource = get_resource(session, id)
    shown_year, years = sources.years_to_show(session, year)
    factor = next(iter(factors.latest(session, shown_year, [id])), None)
    steps = _steps(session, factor) if factor else {}
    return page(
        request,
        "resource.html",
        resource=resource,
        year=shown_year,
        years=years,
        factor=factor,
        sources=sources.among_records(session, [factor.posting_id] if factor else []),
        rungs=ladder.rungs(steps),
        history=list_accreditations(session, _HISTORY, id, shown_year),
        timeline=timeline.of_resource(session, id),
        outlook=_outlook(session, id),
        obligations=_obligations(session, id),
        may_search=may(session.caller, search_decisions),
    )


def _steps(session: Session, factor: Accreditation) -> dict[str, Decision]:
    last = decisions.get(session, str(factor.decision_id))
    steps = [*(session.get(Decision, earlier) for earlier in last.rests_on), last]
    return {step.rule: step for step in steps if step and step.rule in CHAIN_RULES}


def _outlook(session: Session, resource_id: str) -> Outlook | None:
    if may(session.caller, get_rights_outlook):
        with suppress(NoRightsError):
            return get_rights_outlook(session, resource_id)
    return None


def _obligations(session: Session, resource_id: str) -> list[ObligationOut] | None:
    if not may(session.caller, list_obligations):
        return None
    selection = Selection(resource_id=resource_id)
    return list_obligations(session, Window(limit=MAX_LIMIT), selection).items
