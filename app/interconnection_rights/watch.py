"""The early warning: which rights are at risk in a summer, and the MW that keeps them.

Judging a resource takes milliseconds, so each outlook is saved when its evidence changes.
Ids rise in commit order, so one is current exactly when no evidence has a higher id; a reader
works out the others afresh, and never sees a stale one.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

import rules
from app.capability_tests.models import (
    CapabilityTest,
    PeriodResult,
    RecordedSummer,
)
from app.database.session import Session
from app.database.tables import Base, Fact, among
from app.decisions.drafts import UNDETERMINED
from app.decisions.hashing import content_hash
from app.errors import NotFoundError
from app.hourly_output.models import OutputUpload
from app.interconnection_rights import evidence
from app.interconnection_rights.models import SavedOutlook
from app.interconnection_rights.schemas import Outlook
from app.interconnection_rights.summers import Period
from app.resources import service as resources

SAFE = "safe"
_URGENCY = ("at_risk", "unproven", UNDETERMINED)
_SUMMER_RECORDS = (OutputUpload, CapabilityTest, RecordedSummer, PeriodResult)


class NoRightsError(NotFoundError):
    pass


def coming_summer(session: Session) -> int:
    """This year's until it is over, and then the next."""
    year = session.today.year
    return year if session.today <= Period.ending(session, year).last_day else year + 1


def outlook(session: Session, resource_id: str, year: int) -> Outlook:
    resources.get(session, resource_id)
    period = Period.ending(session, year)
    for found, _ in _judged(session, period, [resource_id]):
        return found
    raise NoRightsError(f"resource {resource_id!r} has no CIRs to prove on {period.last_day}")


def warnings(session: Session, year: int | None = None) -> list[Outlook]:
    """The fleet's rights that are not safe, the most pressing first.

    A resource with no test or output on record at all is left out.
    """
    period = Period.ending(session, year or coming_summer(session))
    current, stale = _saved(session, period, None)
    columns = [getattr(SavedOutlook, name) for name in Outlook.model_fields]
    unsafe = sa.select(*columns).where(among(SavedOutlook.id, current), SavedOutlook.status != SAFE)
    found = [Outlook.model_validate(row._asdict()) for row in session.execute(unsafe)]
    found += [one for one, _ in _judged(session, period, stale) if one.status != SAFE]
    return sorted(
        found, key=lambda one: (_URGENCY.index(one.status), -(one.at_risk_mw or 0), one.resource_id)
    )


def save(session: Session, year: int, resource_ids: Collection[str]) -> None:
    """A pool's outlook turns on other resources' evidence, so it is never saved."""
    period = Period.ending(session, year)
    _, stale = _saved(session, period, resource_ids)
    rules_hash = _rules_hash(period)
    rows = [
        SavedOutlook(**found.model_dump(), rules_hash=rules_hash)
        for found, is_pooled in _judged(session, period, stale)
        if not is_pooled
    ]
    session.add_all(rows)


def with_summer_records(session: Session, resource_ids: Collection[str] | None) -> set[str]:
    queries = [
        _narrowed(sa.select(model.resource_id), model, resource_ids) for model in _SUMMER_RECORDS
    ]
    return {resource_id for query in queries for resource_id in session.scalars(query.distinct())}


def _judged(
    session: Session, period: Period, resource_ids: Collection[str]
) -> Iterator[tuple[Outlook, bool]]:
    """Each outlook, and whether it is a pool's."""
    pools = evidence.pools_of(session, period, resource_ids)
    for case in evidence.cases(session, period, pools):
        draft = case.attempt("cir_outlook", period)
        for unit in case.units:
            if unit.id in resource_ids:
                found = Outlook(
                    resource_id=unit.id,
                    year=period.year,
                    status=draft.outputs.get("status", UNDETERMINED),
                    cir_mw=case.total("cir_mw"),
                    required_mw=draft.outputs.get("required_mw"),
                    at_risk_mw=draft.outputs.get("at_risk_mw"),
                    explanation=draft.explanation,
                    contested=draft.body["contested"],
                )
                yield found, case.pool.kind is not None


def _saved(
    session: Session, period: Period, resource_ids: Collection[str] | None
) -> tuple[list[int], set[str]]:
    """The ids of the saved outlooks that are current, and the resources that lack one."""
    watched = with_summer_records(session, resource_ids)
    query = (
        sa.select(SavedOutlook.resource_id, SavedOutlook.id)
        .where(SavedOutlook.year == period.year, SavedOutlook.rules_hash == _rules_hash(period))
        .ext(distinct_on(SavedOutlook.resource_id))
        .order_by(SavedOutlook.resource_id, SavedOutlook.id.desc())
    )
    saved = dict(session.execute(_narrowed(query, SavedOutlook, resource_ids)).all())
    if saved:
        for resource_id, newest_id in _evidence_since(session, min(saved.values()), resource_ids):
            if newest_id > saved.get(resource_id, newest_id):
                del saved[resource_id]
    return list(saved.values()), watched - saved.keys()


def _evidence_since(
    session: Session, first_id: int, resource_ids: Collection[str] | None
) -> Sequence[Any]:
    """Resources and their newest ids, from each table that could change an outlook."""
    models = [mapper.class_ for mapper in Base.registry.mappers if issubclass(mapper.class_, Fact)]
    queries = [
        _narrowed(sa.select(model.resource_id, sa.func.max(model.id)), model, resource_ids)
        .where(model.id > first_id)
        .group_by(model.resource_id)
        for model in sorted(models, key=str)
    ]
    return session.execute(sa.union_all(*queries)).all()


def _narrowed(query: Any, model: Any, resource_ids: Collection[str] | None) -> Any:
    return query if resource_ids is None else query.where(among(model.resource_id, resource_ids))


def _rules_hash(period: Period) -> str:
    chain = period.chain
    return content_hash([chain.rulebook.digest, chain.other_readings, rules.ENGINE_VERSION])
