"""Writes an evidence bundle, in the format that `bundles.py` describes."""

import gzip
import hashlib
import json
from collections.abc import Iterator
from typing import IO, Any

import sqlalchemy as sa

from app.audit import bundles, log, records
from app.database.session import Session
from app.decisions.hashing import GENESIS, spell
from app.errors import ForbiddenError
from app.resources import service as resources
from rules import DeliveryYear

Line = tuple[str, Any]

_LOG = log.DECISIONS.c
_RECORDS_AT_ONCE = 5000


def write_bundle(
    session: Session,
    file: IO[bytes],
    resource_id: str | None = None,
    year: DeliveryYear | None = None,
) -> None:
    # The log is read past the session's narrowing, so the scope is all that guards it.
    if resource_id is not None:
        resources.get(session, resource_id)
    elif session.caller.provider is not None:
        raise ForbiddenError("resource_id: a provider's bundle is of one of its own resources")
    seal = hashlib.sha256()
    with gzip.GzipFile("", "wb", compresslevel=3, fileobj=file) as packed:
        for line in map(_encoded, _lines(session, resource_id, year)):
            seal.update(line)
            packed.write(line)
        packed.write(_encoded(("end", seal.hexdigest())))


def _encoded(line: Line) -> bytes:
    return json.dumps(dict([line]), separators=(",", ":"), default=spell).encode() + b"\n"


def _lines(session: Session, resource_id: str | None, year: DeliveryYear | None) -> Iterator[Line]:
    scope = {"resource_id": resource_id, "delivery_year": year}
    head = log.head(session)
    criteria = [_LOG.sequence <= head[0], *(_LOG[k] == v for k, v in scope.items() if v)]
    after = (_before_first(session, criteria) or head) if resource_id or year else (0, GENESIS)
    stamp = {"exported_at": session.now, "exported_by": session.caller.name}
    yield "bundle", {"format": bundles.FORMAT, "scope": scope, "after": after, "head": head} | stamp

    links = log.links(session, after[0] + 1, head[0]) if resource_id or year else iter(())
    texts: set[str] = set()
    cited: set[int] = set()
    for decision, accreditation in log.decisions(session, *criteria):
        yield from _links_before(decision["sequence"], links)
        if (wanted := decision["rulebook_hash"]) not in texts:
            texts.add(wanted)
            yield "rulebook", log.rulebook_text(session, wanted)
        cited.update(decision["fact_ids"])
        yield "decision", [decision, accreditation]
    yield from (("link", link) for link in links)
    yield from _records(session, sorted(cited))


def _before_first(session: Session, criteria: list[Any]) -> tuple[int, str] | None:
    query = sa.select(_LOG.sequence, _LOG.previous_hash).where(*criteria).order_by(_LOG.sequence)
    first = session.execute(query.limit(1)).first()
    return (first.sequence - 1, first.previous_hash) if first else None


def _links_before(sequence: int, links: Iterator[tuple[int, str]]) -> Iterator[Line]:
    """Takes the decision's own link too, and drops it."""
    for link in links:
        if link[0] == sequence:
            return
        yield "link", link


def _records(session: Session, ids: list[int]) -> Iterator[Line]:
    for start in range(0, len(ids), _RECORDS_AT_ONCE):
        for entry in records.by_id(session, ids[start : start + _RECORDS_AT_ONCE]):
            yield "record", entry.model_dump(mode="json")
