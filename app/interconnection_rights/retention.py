"""The yearly retention run. Repeated, it changes only what its evidence has changed."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

from app.capmods import cuts
from app.database.connection import Database
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.decisions.drafts import UNDETERMINED, Draft
from app.decisions.hashing import content_hash
from app.errors import InvalidInputError
from app.interconnection_rights import evidence, watch
from app.interconnection_rights.evidence import Case, Unit
from app.interconnection_rights.ledger import LOSS, SPLIT
from app.interconnection_rights.models import RetentionAssessment, RightsEntry
from app.interconnection_rights.schemas import Assessment, RetentionRequest, RetentionRun
from app.interconnection_rights.summers import Period
from app.records import joint
from app.records import service as records
from app.resources import service as resources

LOST, RETAINED = "lost", "retained"
_EFFECTS = ("retained_cir_mw", "lost_mw", "lost_on", "reduce_icap_on", "reduce_icap_to_mw")
_DECISIONS_HELD = 500
PART_SIZE = 500


class SummerNotOverError(InvalidInputError):
    pass


@dataclass(frozen=True)
class _Finding:
    assessment: Assessment
    decisions: Sequence[Draft]
    basis_hash: str
    icap_mw: Decimal | None
    entry: RightsEntry | None


def run(session: Session, request: RetentionRequest) -> RetentionRun:
    period = Period.ending(session, request.year)
    if (request.decided_on or session.today) <= period.last_day:
        raise SummerNotOverError(f"the summer of {request.year} lasts until {period.last_day}")
    ids = resources.chosen_ids(session, request.resource_ids)
    items, changed, moved = _run_year(session, period, ids, request.dry_run)
    # Later years were judged on the rights that this one left, so they follow a correction.
    for year in _later_years(session, request.year):
        again = [row.resource_id for row in latest(session, year, moved)]
        more, count, also_moved = _run_year(session, Period.ending(session, year), again, False)
        items, changed, moved = items + more, changed + count, moved | also_moved
    if not request.dry_run:
        watch.save(session, request.year + 1, ids)
    return RetentionRun(dry_run=request.dry_run, changed=changed, items=items)


def run_in_parts(database: Database, request: RetentionRequest) -> RetentionRun:
    """A transaction for each part of the fleet, so that other writes get their turn between."""
    with database.session() as session:
        if request.dry_run:
            session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
            return run(session, request)
        ids = list(resources.chosen_ids(session, request.resource_ids))
    changed = 0
    items: dict[tuple[int, str], Assessment] = {}
    for start in range(0, len(ids) or 1, PART_SIZE):
        part = request.model_copy(update={"resource_ids": ids[start : start + PART_SIZE]})
        with database.writing() as session:
            done = run(session, part)
        changed += done.changed
        # A pool that spans two parts is judged whole in the first, and found unchanged in the next.
        items |= {(item.year, item.resource_id): item for item in done.items}
    return RetentionRun(dry_run=False, changed=changed, items=[items[key] for key in sorted(items)])


def latest(
    session: Session, year: int, resource_ids: Collection[str]
) -> Sequence[RetentionAssessment]:
    query = latest_of(year).where(among(RetentionAssessment.resource_id, resource_ids))
    return session.scalars(query).all()


def latest_of(year: int) -> sa.Select[RetentionAssessment]:
    ids = (
        sa.select(RetentionAssessment.id)
        .where(RetentionAssessment.year == year)
        .ext(distinct_on(RetentionAssessment.resource_id))
        .order_by(RetentionAssessment.resource_id, RetentionAssessment.id.desc())
    )
    return sa.select(RetentionAssessment).where(RetentionAssessment.id.in_(ids))


def _later_years(session: Session, year: int) -> Sequence[int]:
    years = sa.select(RetentionAssessment.year).where(RetentionAssessment.year > year).distinct()
    return sorted(session.scalars(years))


def _run_year(
    session: Session, period: Period, resource_ids: Collection[str], dry_run: bool
) -> tuple[list[Assessment], int, set[str]]:
    """The assessments, how many are new, and the resources whose rights they moved."""
    pools = evidence.pools_of(session, period, resource_ids)
    members = [member for pool in pools for member in pool.members]
    held = {row.resource_id: row for row in latest(session, period.year, members)}
    items, changed, moved = [], 0, set[str]()
    waiting: list[_Finding] = []
    for case in evidence.cases(session, period, pools):
        for finding in _judge(session, case, period):
            before = held.get(finding.assessment.resource_id)
            if before and before.basis_hash == finding.basis_hash:
                items.append(Assessment.model_validate(before))
                continue
            changed += 1
            if dry_run:
                items.append(finding.assessment.model_copy(update={"decision_id": None}))
            else:
                items.append(finding.assessment)
                waiting.append(finding)
        if len(waiting) >= _DECISIONS_HELD:
            moved |= _store(session, waiting, held)
            waiting = []
    return items, changed, moved | _store(session, waiting, held)


def _judge(session: Session, case: Case, period: Period) -> list[_Finding]:
    made = [case.retention(period)]
    whole = made[0].outputs
    if case.pool.kind and whole.get("lost_mw"):
        facts = {name: whole[name] for name in ("retained_cir_mw", "deciding_year")}
        facts |= {"pooled_as": case.pool.kind, "units": [unit.facts for unit in case.units]}
        made.append(case.attempt("cir_loss_shares", period, facts))
    for draft in made:
        if draft.outcome != UNDETERMINED:
            draft.outcome = _status(whole)
    cited = joint.for_each(session, made, [unit.id for unit in case.units])
    return [
        _finding(case, unit, _effects(case, position, made), cited[position], period.year)
        for position, unit in enumerate(case.units)
    ]


def _status(effects: Mapping[str, Any]) -> str:
    return UNDETERMINED if not effects else LOST if effects["lost_mw"] else RETAINED


def _effects(case: Case, position: int, made: Sequence[Draft]) -> Mapping[str, Any]:
    """What the pool's decisions mean for one of its units."""
    last = made[-1]
    if last.outcome == UNDETERMINED or case.pool.kind is None:
        return last.outputs
    if "units" in last.outputs:
        return dict(last.outputs["units"][position])
    return {"retained_cir_mw": case.units[position].facts["cir_mw"], "lost_mw": Decimal(0)}


def _finding(
    case: Case, unit: Unit, effects: Mapping[str, Any], own: Sequence[Draft], year: int
) -> _Finding:
    status = _status(effects)
    for draft in own:
        if draft.resource_id and draft.outcome != UNDETERMINED:
            draft.outcome = status
    assessment = Assessment.model_validate(
        {
            "resource_id": unit.id,
            "year": year,
            "status": status,
            "cir_mw": unit.facts.get("cir_mw"),
            "pooled_with": [member for member in case.pool.members if member != unit.id],
            "explanation": joint.explanation(own),
            "contested": sorted({reading for draft in own for reading in draft.body["contested"]}),
            "decision_id": own[-1].id,
            **{name: effects.get(name) for name in _EFFECTS},
        }
    )
    basis = [(d.body["inputs"], d.fact_ids, d.rulebook.digest, d.other_readings) for d in own]
    entry = _entry(case, assessment, own[0]) if effects else None
    return _Finding(assessment, own, content_hash(basis), unit.facts.get("icap_mw"), entry)


def _entry(case: Case, found: Assessment, whole: Draft) -> RightsEntry | None:
    """A loss from an aggregate sets every unit's own level, even one that rises."""
    is_split = case.pool.kind == "aggregate" and whole.outputs["lost_mw"] > 0
    if not is_split and found.status != LOST:
        return None
    return RightsEntry(
        resource_id=found.resource_id,
        kind=SPLIT if is_split else LOSS,
        effective_on=whole.outputs["lost_on"],
        mw=found.retained_cir_mw,
        icap_held_until=found.reduce_icap_on,
        decision_id=found.decision_id,
    )


def _store(
    session: Session, findings: Sequence[_Finding], held: Mapping[str, RetentionAssessment]
) -> set[str]:
    if not findings:
        return set()
    decisions.record(session, joint.distinct([finding.decisions for finding in findings]))
    session.add_all(finding.entry for finding in findings if finding.entry)
    session.flush()
    moved, rows = set(), []
    for finding in findings:
        found, entry = finding.assessment, finding.entry
        before = held.get(found.resource_id)
        if before and before.entry_id:
            _reverse(session, found.resource_id, before.entry_id)
        if entry:
            _cut_icap(session, finding, entry)
        if entry or (before and before.entry_id):
            moved.add(found.resource_id)
        kept = {"basis_hash": finding.basis_hash, "entry_id": entry.id if entry else None}
        rows.append(RetentionAssessment(**found.model_dump(), **kept))
    session.add_all(rows)
    session.flush()
    return moved


def _reverse(session: Session, resource_id: str, entry_id: int) -> None:
    reason = "Superseded by a later retention run"
    records.withdraw_id(session, RightsEntry, entry_id, reason)
    cuts.reverse_cut(session, resource_id, source_id=entry_id, reason=reason)


def _cut_icap(session: Session, finding: _Finding, entry: RightsEntry) -> None:
    found = finding.assessment
    if found.reduce_icap_on is None:
        return
    assert finding.icap_mw is not None
    assert found.reduce_icap_to_mw is not None
    cuts.enter_cut(
        session,
        found.resource_id,
        effective_on=found.reduce_icap_on,
        from_mw=finding.icap_mw,
        to_mw=found.reduce_icap_to_mw,
        source_id=entry.id,
        decision_id=finding.decisions[-1].id,
    )
