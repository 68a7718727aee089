"""Finds decisions, newest first, without reading through the log."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa

from app.database.session import Session
from app.decisions.models import IS_CONTESTED, Decision
from app.decisions.schemas import DecisionSummary, Search
from app.resources.models import Resource
from app.web.paging import Page, Window

ANY_READING = "any"
_LOG = Decision.__table__.c
_SUMMARY = [getattr(Decision, name) for name in DecisionSummary.model_fields]
_KIND = "rule", "outcome", "delivery_year"


def search(session: Session, wanted: Search, window: Window) -> Page[DecisionSummary]:
    criteria = [*_span(session, wanted, window), *_subject(wanted)]
    kind = {name: value for name in _KIND if (value := getattr(wanted, name)) is not None}
    query = sa.select(*_SUMMARY).order_by(Decision.sequence.desc()).limit(window.limit + 1)
    query = query.where(*criteria).filter_by(**kind)
    rows, cursor = window.cut(session.execute(query).all(), lambda row: [row.sequence])
    return Page(items=[DecisionSummary.model_validate(row) for row in rows], next_cursor=cursor)


def _subject(wanted: Search) -> list[Any]:
    criteria: list[Any] = []
    if wanted.resource_id is not None:
        criteria.append(Decision.resource_id == wanted.resource_id)
    if wanted.provider is not None:
        owned = sa.select(Resource.id).where(Resource.provider == wanted.provider)
        criteria.append(Decision.resource_id.in_(owned))
    if wanted.contested is not None:
        criteria.append(IS_CONTESTED)
    if wanted.contested not in (None, ANY_READING):
        criteria.append(Decision.contested.contains([wanted.contested]))
    return criteria


def _span(session: Session, wanted: Search, window: Window) -> list[Any]:
    """The log is in order of time, so a period is a run of sequence numbers."""
    criteria = [Decision.sequence < after for after in window.after(int) or ()]
    if wanted.recorded_from is not None:
        criteria.append(Decision.sequence > _last(session, _LOG.recorded_at < wanted.recorded_from))
    if wanted.recorded_before is not None:
        last = _last(session, _LOG.recorded_at < wanted.recorded_before)
        criteria.append(Decision.sequence <= last)
    if session.known_at is not None:
        criteria.append(Decision.sequence <= last_known(session, session.known_at))
    return criteria


def last_known(session: Session, moment: datetime) -> int:
    return _last(session, _LOG.recorded_at <= moment)


def _last(session: Session, early_enough: sa.ColumnElement[bool]) -> int:
    newest_first = _LOG.recorded_at.desc(), _LOG.sequence.desc()
    query = sa.select(_LOG.sequence).where(early_enough).order_by(*newest_first).limit(1)
    return session.scalar(query) or 0
