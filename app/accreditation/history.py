"""Which accreditations are stale, what took their place, and why."""

from collections.abc import Iterator, Mapping, Sequence

import sqlalchemy as sa

from app.accreditation.figures import CHAIN_RULES
from app.accreditation.models import Accreditation
from app.accreditation.schemas import Cause, Factor, PastFactor
from app.audit import records
from app.audit.schemas import Entry
from app.database.session import Session
from app.database.tables import among
from app.decisions.drafts import rules_changed
from app.decisions.models import Decision
from app.decisions.schemas import DecisionOut, DecisionStanding
from app.errors import NotFoundError
from app.resources import service as resources
from app.web.paging import Page, Window
from rules import DeliveryYear


def get(session: Session, accreditation_id: int) -> Accreditation:
    if found := session.get(Accreditation, accreditation_id):
        return found
    raise NotFoundError(f"there is no accreditation {accreditation_id}")


def page(
    session: Session, resource_id: str, year: DeliveryYear | None, window: Window
) -> Page[PastFactor]:
    resources.get(session, resource_id)
    query = sa.select(Accreditation).where(Accreditation.resource_id == resource_id)
    if year is not None:
        query = query.where(Accreditation.delivery_year == year)
    if after := window.after(int):
        query = query.where(Accreditation.id < after[0])
    found = session.scalars(query.order_by(Accreditation.id.desc()).limit(window.limit + 1)).all()
    rows, cursor = window.cut(found, lambda row: [row.id])
    return Page(items=explained(session, rows), next_cursor=cursor)


def explained(session: Session, rows: Sequence[Accreditation]) -> list[PastFactor]:
    successors = _successors(session, rows)
    wanted = [row.decision_id for row in (*rows, *successors.values())]
    query = sa.select(Decision).where(among(Decision.id, wanted))
    decisions = {decision.id: decision for decision in session.scalars(query)}
    cited = {fact_id for decision in decisions.values() for fact_id in decision.fact_ids}
    entries = {entry.id: entry for entry in records.by_id(session, cited if successors else ())}

    def show(row: Accreditation) -> PastFactor:
        new, causes = successors.get(row.id), []
        if new is not None:
            old_decision, new_decision = decisions[row.decision_id], decisions[new.decision_id]
            causes = list(_causes(row, new, old_decision, new_decision, entries))
        return PastFactor(
            **dict(Factor.model_validate(row)),
            recorded_by=row.recorded_by,
            stale=new is not None,
            superseded_by=Factor.model_validate(new) if new else None,
            stale_because=causes,
        )

    return [show(row) for row in rows]


def standing_of(session: Session, decision: Decision) -> DecisionStanding:
    row = _accreditation_of(session, decision)
    new = _successors(session, [row]).get(row.id) if row else None
    return DecisionStanding(
        **dict(DecisionOut.model_validate(decision)),
        stale=None if row is None else new is not None,
        superseded_by=new.decision_id if new else None,
        rules_changed=rules_changed(
            decision.rulebook, decision.rulebook_hash, decision.engine_version
        ),
    )


def _accreditation_of(session: Session, step: Decision) -> Accreditation | None:
    if step.rule not in CHAIN_RULES:
        return None
    query = (
        sa.select(Accreditation)
        .join(Decision, Decision.id == Accreditation.decision_id)
        .where(
            Accreditation.resource_id == step.resource_id,
            Accreditation.delivery_year == step.delivery_year,
            (Decision.id == step.id) | Decision.rests_on.contains([step.id]),
        )
    )
    return session.scalars(query).first()


def _successors(session: Session, rows: Sequence[Accreditation]) -> dict[int | None, Accreditation]:
    ids = [row.id for row in rows]
    query = sa.select(Accreditation).where(among(Accreditation.supersedes_id, ids))
    return {row.supersedes_id: row for row in session.scalars(query)}


def _causes(
    old: Accreditation,
    new: Accreditation,
    old_decision: Decision,
    new_decision: Decision,
    entries: Mapping[int, Entry],
) -> Iterator[Cause]:
    if old.posting_id != new.posting_id:
        detail = f"posting {new.posting_id} applies in place of posting {old.posting_id}"
        yield Cause(kind="posting", detail=detail, record_id=new.posting_id)
    if (old.rulebook_hash, old.engine_version) != (new.rulebook_hash, new.engine_version):
        yield Cause(kind="rules", detail=f"{_rules(new)} applies in place of {_rules(old)}")
    # A withdrawal applies no rule, so it notes neither readings nor the posting's figures.
    if "withdrawn" in (old.status, new.status):
        why = new.reason if new.status == "withdrawn" else f"it was withdrawn: {old.reason}"
        yield Cause(kind="fact", detail=str(why))
        return
    for reading in sorted({*old_decision.other_readings} ^ {*new_decision.other_readings}):
        yield Cause(kind="reading", detail=f"the reading {reading} was switched")
    changed = {*old_decision.fact_ids} ^ {*new_decision.fact_ids}
    for fact_id in sorted(changed - {old.posting_id, new.posting_id}):
        entry = entries.get(fact_id)
        what = f"{entry.kind} {fact_id}" if entry else f"record {fact_id}"
        counts = "now counts" if fact_id in new_decision.fact_ids else "no longer counts"
        yield Cause(kind="fact", detail=f"{what} {counts}", record_id=fact_id)


def _rules(row: Accreditation) -> str:
    return f"{row.rulebook} (text {row.rulebook_hash[:12]}, engine {row.engine_version})"
