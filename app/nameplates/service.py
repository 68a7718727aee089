from datetime import date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

import rules
from app.database.session import Session
from app.decisions import service as decisions
from app.errors import InvalidInputError
from app.hourly_output import service as hourly
from app.hourly_output.packing import exact
from app.nameplates.amendments import NAMEPLATE, described, nameplate_mw
from app.nameplates.models import (
    CONVERSION,
    DETERMINATION,
    POWER,
    NameplateEntry,
)
from app.nameplates.schemas import REMAINING, NewDetermination, NewNotice
from app.records import joint
from app.records import service as records
from app.records.service import day_of, refuse_backdating
from app.resources.standings import Standing
from app.resources.standings import standing as standing_of
from rules import DeliveryYear


def determine(session: Session, new: NewDetermination) -> list[NameplateEntry]:
    determined_on = new.determined_on or session.today
    day = new.effective_on or determined_on
    year = DeliveryYear.containing(day)
    members = [standing_of(session, one.resource_id, year, day) for one in new.resources]
    start, end = _lookback(session, determined_on, year, new.rulebook)
    facts = new.model_dump(include={"has_agreement", "agreement_executed_on", "mfo_mw"})
    if new.mfo_mw is None and len(members) == 1:
        facts["mfo_mw"] = members[0].description.mfo_mw
    facts["resources"] = [
        one.model_dump(exclude={"resource_id"}) | _peak(session, member, start, end)
        for one, member in zip(new.resources, members, strict=True)
    ]
    whole = decisions.decide(
        session, "nameplate_determination", facts, year, rulebook_id=new.rulebook
    )
    whole.fact_ids = [fact_id for member in members for fact_id in member.fact_ids]
    cited = joint.for_each(session, [whole], [member.description.id for member in members])
    decisions.record(session, joint.distinct(cited))
    entries = [
        NameplateEntry(
            resource_id=member.description.id,
            kind=DETERMINATION,
            effective_on=day,
            received_on=determined_on,
            before=nameplate_mw(member),
            after=after_mw,
            described=member.description.mfo_mw,
            changes=NAMEPLATE,
            reasons=[],
            explanation=joint.explanation([copy]),
            reference=new.reference,
            decision_id=copy.id,
        )
        for member, (copy,), after_mw in zip(
            members, cited, whole.outputs["nameplates_mw"], strict=True
        )
    ]
    session.add_all(entries)
    session.flush()
    return entries


def notify(session: Session, resource_id: str, new: NewNotice) -> NameplateEntry:
    received_on = day_of(session, new.received_on)
    day = new.effective_on or received_on
    refuse_backdating(session, "effective_on", day)
    year = DeliveryYear.containing(day)
    standing = standing_of(session, resource_id, year, day)
    position = _position(standing, new)
    facts = _notice_facts(session, standing, position, new, year)
    draft = decisions.decide(session, "reduction_notice", facts, year, about=standing)
    draft.outcome = "accepted" if draft.outputs["accepted"] else "refused"
    decisions.record(session, [draft])
    entry = NameplateEntry(
        resource_id=resource_id,
        kind=new.kind,
        component=position,
        effective_on=day,
        received_on=received_on,
        before=facts["before"],
        after=facts["after"],
        described=described(standing.description, draft.outputs["reduces"], position),
        changes=draft.outputs["reduces"],
        reasons=list(draft.outputs["reasons"]),
        explanation=draft.explanation,
        reference=new.reference,
        decision_id=draft.id,
    )
    return records.add(session, entry)


def _lookback(
    session: Session, day: date, year: DeliveryYear, rulebook_id: str | None
) -> tuple[datetime, datetime]:
    facts = {"determined_on": day}
    told = decisions.decide(session, "nameplate_period", facts, year, rulebook_id=rulebook_id)
    midnight = time(tzinfo=ZoneInfo(str(told.outputs["timezone"])))
    return datetime.combine(told.outputs["first_day"], midnight), datetime.combine(day, midnight)


def _peak(session: Session, standing: Standing, start: datetime, end: datetime) -> dict[str, Any]:
    history = hourly.output(session, standing.description.id, start, end)
    if not history.upload_ids:
        return {}
    standing.fact_ids += history.upload_ids
    peak_mw = exact(max(history.mw.max(), 0))
    return {"peak_mw": peak_mw, "missing_hours": int(history.mw.isna().sum())}


def _position(standing: Standing, new: NewNotice) -> int | None:
    """The store that a notice is about: the one named, or the only one."""
    if new.kind in (POWER, CONVERSION):
        return None
    parts = standing.description.components
    stores = [at for at, part in enumerate(parts) if part.energy_mwh is not None or len(parts) == 1]
    if new.component is None and len(stores) == 1:
        return stores[0]
    if new.component is None or new.component >= len(parts):
        raise InvalidInputError(f"component: name the store by its position, 0 to {len(parts) - 1}")
    return new.component


def _notice_facts(
    session: Session, standing: Standing, position: int | None, new: NewNotice, year: DeliveryYear
) -> dict[str, Any]:
    resource = rules.rulebook_for(year).accepted("resource_category", standing.facts)
    whole = decisions.decide(session, "resource_category", resource, year)
    part = standing.facts["components"][position or 0]
    before = {POWER: nameplate_mw(standing), CONVERSION: 1}.get(new.kind, part.get("energy_mwh"))
    return {
        "kind": new.kind,
        "category": whole.outputs["category"],
        "technology": part["technology"],
        "reserved_mwh": part.get("reserved_mwh"),
        "before": before,
        "after": getattr(new, REMAINING[new.kind]),
    }
