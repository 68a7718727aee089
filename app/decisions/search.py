"""Finds decisions, newest first, without reading through the log."""

from typing import Any

import sqlalchemy as sa

from app.database.session import Session
from app.database.tables import among
from app.decisions.models import IS_CONTESTED, Decision
from app.decisions.schemas import DecisionSummary, Search
from app.resources.models import Resource
from app.web.paging import Page, Window

ANY_READING = "any"
_LOG = Decision.__table__.c
_SHOWN = tuple(DecisionSummary.model_fields)
_SUMMARY = [getattr(Decision, name) for name in _SHOWN]
_KIND = "rule", "outcome", "delivery_year"


def search(session: Session, wanted: Search, window: Window) -> Page[DecisionSummary]:
    criteria = [*_span(session, wanted, window), *_subject(wanted)]
    kind = {name: value for name in _KIND if (value := getattr(wanted, name)) is not None}
    if providers := {wanted.provider, session.caller.provider} - {None}:
        criteria.append(_owned_by(session, providers))
    # The page is chosen from the table's indexes alone, and only then are its rows read.
    query = sa.select(_LOG.sequence).filter_by(**kind).where(*criteria)
    found = session.scalars(query.order_by(_LOG.sequence.desc()).limit(window.limit + 1)).all()
    sequences, cursor = window.cut(found, lambda sequence: [sequence])
    summaries = sa.select(*_SUMMARY).where(among(Decision.sequence, sequences))
    rows = session.execute(summaries.order_by(Decision.sequence.desc())).all()
    items = [DecisionSummary(**dict(zip(_SHOWN, row, strict=True))) for row in rows]
    return Page(items=items, next_cursor=cursor)


def _owned_by(session: Session, providers: set[str | None]) -> sa.ColumnElement[bool]:
    """The ids are spelt out, so that PostgreSQL knows how many there are when it plans."""
    registry = Resource.__table__.c
    query = sa.select(registry.id).where(*(registry.provider == name for name in providers))
    ids = session.scalars(query).all()
    return among(_LOG.resource_id, ids) if ids else sa.false()


def _subject(wanted: Search) -> list[Any]:
    criteria: list[Any] = []
    if wanted.resource_id is not None:
        criteria.append(_LOG.resource_id == wanted.resource_id)
    if wanted.contested is not None:
        criteria.append(IS_CONTESTED)
    if wanted.contested not in (None, ANY_READING):
        criteria.append(_LOG.contested.contains([wanted.contested]))
    return criteria


def _span(session: Session, wanted: Search, window: Window) -> list[Any]:
    """The log is in order of time, so a period is a run of sequence numbers."""
    criteria = [_LOG.sequence < after for after in window.after(int) or ()]
    if wanted.recorded_from is not None:
        criteria.append(_LOG.sequence > _last(session, _LOG.recorded_at < wanted.recorded_from))
    if wanted.recorded_before is not None:
        last = _last(session, _LOG.recorded_at < wanted.recorded_before)
        criteria.append(_LOG.sequence <= last)
    if session.known_at is not None:
        criteria.append(_LOG.sequence <= _last(session, _LOG.recorded_at <= session.known_at))
    return criteria


def _last(session: Session, early_enough: sa.ColumnElement[bool]) -> int:
    newest_first = _LOG.recorded_at.desc(), _LOG.sequence.desc()
    query = sa.select(_LOG.sequence).where(early_enough).order_by(*newest_first).limit(1)
    return session.scalar(query) or 0
