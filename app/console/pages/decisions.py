from typing import Annotated

from fastapi import Query, Request, Response

import rules
from app.console import fact_forms, sources
from app.console.filters import Filters
from app.console.guard import Posted, console_router
from app.console.rendering import page
from app.console.roles import mirrors
from app.database.session import Session
from app.decisions import replays, service
from app.decisions import routes as api
from app.decisions.models import Decision
from app.decisions.schemas import Replay, ReplayRequest, Search
from app.fields import Name, ResourceId, Year
from app.web.paging import Window
from app.web.routing import Reading

router = console_router()

PAGE_SIZE = 50


class DecisionFilters(Filters):
    resource_id: ResourceId | None = None
    rule: Name | None = None
    delivery_year: Year | None = None
    contested: Name | None = None
    cursor: Name | None = None


@router.get("/decisions", openapi_extra=mirrors(api.search_decisions))
def decisions_page(
    request: Request, session: Reading, wanted: Annotated[DecisionFilters, Query()]
) -> Response:
    search = Search(**{name: value for name, value in wanted if name != "cursor"})
    found = api.search_decisions(session, Window(wanted.cursor, PAGE_SIZE), search)
    names = sorted({name for book in rules.shipped_rulebooks() for name in book.rules})
    marks = sources.marks_by_decision(session, [one.id for one in found.items])
    return page(
        request, "decisions.html", wanted=wanted, found=found, rule_names=names, marks=marks
    )


@router.get("/decisions/{id}", openapi_extra=mirrors(api.get_decision))
def decision_page(request: Request, session: Reading, id: str) -> Response:
    return _decision(request, session, id, None)


@router.post("/decisions/{id}", openapi_extra=mirrors(api.get_decision, api.replay_decision))
def replay_page(request: Request, session: Reading, id: str, posted: Posted) -> Response:
    replay = api.replay_decision(session, id, ReplayRequest.model_validate(posted))
    return _decision(request, session, id, replay)


def _decision(request: Request, session: Session, id: str, replay: Replay | None) -> Response:
    """Titles and readings come from the text that made the decision, and not from today's."""
    decision = api.get_decision(session, id)
    book = replays.named_rulebook(session, decision.rulebook_hash)
    earlier = (session.get(Decision, one) for one in decision.rests_on)
    rests_on = [one for one in earlier if one and service.may_read(session, one)]
    books = [one for one in rules.shipped_rulebooks() if decision.rule in one.rules]
    is_shipped = any(one.id == book.id for one in books)
    return page(
        request,
        "decision.html",
        decision=decision,
        book=book,
        books=books,
        is_shipped=is_shipped,
        can_try=is_shipped and fact_forms.size(decision.inputs) <= fact_forms.MOST_VALUES,
        rests_on=rests_on,
        sources=sources.among_records(session, decision.fact_ids),
        replay=replay,
    )
