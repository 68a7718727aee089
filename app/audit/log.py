"""Streams the decision log as plain JSON values, the form in which a bundle holds it too."""

from collections.abc import Iterator, Mapping
from typing import Any

import sqlalchemy as sa

from app.accreditation.models import Accreditation
from app.audit.records import to_json
from app.database.session import Session
from app.decisions.hashing import GENESIS, spell
from app.decisions.models import Decision, RulebookText

Json = dict[str, Any]

DECISIONS, ACCREDITATIONS = Decision.__table__, Accreditation.__table__
_STREAMED = {"yield_per": 200}


def head(session: Session) -> tuple[int, str]:
    """The sequence number and hash of the last decision, whoever it is about."""
    log = DECISIONS.c
    query = sa.select(log.sequence, log.hash).order_by(log.sequence.desc()).limit(1)
    if session.known_at is not None:
        query = query.where(log.recorded_at <= session.known_at)
    sequence, head_hash = session.execute(query).one_or_none() or (0, GENESIS)
    return sequence, head_hash


def decisions(
    session: Session, *criteria: sa.ColumnElement[bool]
) -> Iterator[tuple[Json, Json | None]]:
    """Each in order, with the accreditation that it ended in, if any."""
    query = (
        sa.select(*_raw(DECISIONS), *_raw(ACCREDITATIONS))
        .select_from(DECISIONS.outerjoin(ACCREDITATIONS))
        .where(*criteria)
        .order_by(DECISIONS.c.sequence)
    )
    width = len(DECISIONS.c)
    with session.execute(query, execution_options=_STREAMED) as rows:
        for row in rows:
            decision = _spelt(dict(zip(DECISIONS.c.keys(), row[:width], strict=True)))
            decision["rests_on"] = to_json(decision["rests_on"])
            held = dict(zip(ACCREDITATIONS.c.keys(), row[width:], strict=True))
            yield decision, None if held["id"] is None else _accreditation(held)


def links(session: Session, first: int, last: int) -> Iterator[tuple[int, str]]:
    """Sequence numbers and digests, which tell nothing of what was decided."""
    log = DECISIONS.c
    query = sa.select(log.sequence, log.digest).where(log.sequence.between(first, last))
    with session.execute(query.order_by(log.sequence), execution_options=_STREAMED) as rows:
        yield from ((sequence, digest) for sequence, digest in rows)


def rulebook_text(session: Session, rulebook_hash: str) -> Json | None:
    text = RulebookText.__table__.c
    query = sa.select(text.hash, text.rulebook, text.sources).where(text.hash == rulebook_hash)
    found = session.execute(query).mappings().one_or_none()
    return dict(found) if found else None


def _raw(table: sa.FromClause) -> list[Any]:
    """An altered year must be reported as that, and not fail as it is read."""
    return [
        sa.type_coerce(column, sa.Integer).label(None) if column.name == "delivery_year" else column
        for column in table.c
    ]


def _spelt(row: Json) -> Json:
    year = row["delivery_year"]
    row["delivery_year"] = f"{year}/{(year + 1) % 100:02}"
    row["recorded_at"] = spell(row["recorded_at"])
    row["id"] = to_json(row["id"])
    return row


def _accreditation(row: Mapping[str, Any]) -> Json:
    return {name: to_json(value) for name, value in _spelt(dict(row)).items()}
