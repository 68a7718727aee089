from typing import Annotated

from fastapi import Depends, Query

from app.accreditation import history
from app.callers import Role
from app.decisions import replays, search, service
from app.decisions.schemas import DecisionStanding, DecisionSummary, Replay, ReplayRequest, Search
from app.fields import Instant, Name, ResourceId, Year
from app.web.paging import Page, Paging
from app.web.routing import Reading, allow, subject_router

router = subject_router("Decisions")


async def _search(
    resource_id: ResourceId | None = None,
    provider: Name | None = None,
    rule: Name | None = None,
    outcome: Name | None = None,
    delivery_year: Year | None = None,
    recorded_from: Instant | None = None,
    recorded_before: Instant | None = None,
    contested: Annotated[Name | None, Query(description="The id of a reading, or `any`.")] = None,
) -> Search:
    return Search(
        resource_id=resource_id,
        provider=provider,
        rule=rule,
        outcome=outcome,
        delivery_year=delivery_year,
        recorded_from=recorded_from,
        recorded_before=recorded_before,
        contested=contested,
    )


@router.get("/decisions", openapi_extra=allow(Role.PLANNER, Role.PROVIDER, Role.AUDITOR))
def search_decisions(
    session: Reading, paging: Paging, wanted: Annotated[Search, Depends(_search)]
) -> Page[DecisionSummary]:
    """The decisions that meet every criterion given, newest first."""
    return search.search(session, wanted, paging)


@router.get("/decisions/{id}", openapi_extra=allow(*Role))
def get_decision(session: Reading, id: str) -> DecisionStanding:
    """A decision with its inputs, every step, its citations and the rules that made it."""
    return history.standing_of(session, service.get(session, id))


@router.post("/decisions/{id}/replay", openapi_extra=allow(*Role))
def replay_decision(session: Reading, id: str, body: ReplayRequest | None = None) -> Replay:
    """Decide again from the stored inputs, under the stored rules or others. Nothing is stored."""
    return replays.replay(session, service.get(session, id), body.rulebook if body else None)
