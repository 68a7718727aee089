"""An increase must be proved by tests. One that is not is cut back."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from app.capability_tests.models import CapabilityTest
from app.capability_tests.units import Units
from app.capmods import cuts
from app.capmods.ledger import Line, ledger_of
from app.capmods.models import Capmod
from app.capmods.schemas import CapmodOut, ReviewOut
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.drafts import Draft
from app.errors import ConflictError
from app.records import service as records
from app.records.models import REFUSED
from app.resources import service as resources


class NothingToReviewError(ConflictError):
    pass


def evidence(session: Session, units: Units, line: Line) -> dict[str, Any]:
    """The facts of an entry, and the tests that might prove it."""
    capmod = line.capmod
    valid = CapabilityTest.season == "summer", CapabilityTest.status != REFUSED
    tests = records.of_resources(session, CapabilityTest, [capmod.resource_id], *valid)
    for test in tests:
        units.standing.rests_on(test, test.decision_id)
    return {
        "cause": capmod.cause,
        "effective_on": capmod.effective_on,
        "before_mw": line.before_mw,
        "change_mw": capmod.change_mw,
        "untested_mw": units.untested_mw,
        "same_energy": capmod.cause == "duration_change"
        and _only_class_changes(session, units, capmod),
        "components": [{"tests": _of_component(tests, at)} for at in units.tested],
    }


def judge(session: Session, line: Line, as_of: date) -> Draft:
    units = Units.on(session, line.capmod.resource_id, line.capmod.effective_on)
    facts = {**evidence(session, units, line), "as_of": as_of}
    draft = decisions.decide(session, "capmod_proof", facts, units.chain.year, about=units.standing)
    draft.outcome = draft.outputs["status"]
    return draft


def review(session: Session, capmod_id: int, day: date) -> ReviewOut:
    """Cut ICAP to what tests support. If they now prove the increase, reverse the cut."""
    capmod = records.get_held(session, Capmod, capmod_id)
    line = _line_to_review(session, capmod, day)
    draft = judge(session, line, day)
    decisions.record(session, [draft])
    cut = _apply(session, line, draft, day)
    return ReviewOut(
        **{name: draft.outputs[name] for name in ("status", "due_on", "shown_mw", "shortfall_mw")},
        cut=None if cut is None else CapmodOut.model_validate(cut),
        explanation=draft.explanation,
        decision_id=draft.id,
    )


def _line_to_review(session: Session, capmod: Capmod, day: date) -> Line:
    increases = ledger_of(session, capmod.resource_id).increases()
    at = next((at for at, line in enumerate(increases) if line.capmod is capmod), None)
    if at is None:
        raise NothingToReviewError(f"CAPMOD {capmod.id} is not an accepted increase")
    for later in increases[at + 1 :]:
        if later.capmod.effective_on <= day and judge(session, later, day).outcome == "proved":
            raise NothingToReviewError(f"tests have since proved CAPMOD {later.capmod.id}")
    return increases[at]


def _apply(session: Session, line: Line, draft: Draft, day: date) -> Capmod | None:
    capmod, to_mw = line.capmod, draft.outputs["cut_to_mw"]
    if to_mw is None:
        cuts.reverse_cut(session, capmod.resource_id, source_id=capmod.id, reason=draft.explanation)
        return None
    earlier = cuts.cuts_for(session, capmod.resource_id, capmod.id)
    return cuts.enter_cut(
        session,
        capmod.resource_id,
        effective_on=earlier[0].effective_on if earlier else max(day, capmod.effective_on),
        from_mw=line.after_mw,
        to_mw=to_mw,
        source_id=capmod.id,
        decision_id=draft.id,
        cause="unproved_capmod",
    )


def units_before(session: Session, resource_id: str, day: date) -> Units:
    """On the eve of a day or, if the resource is not described until then, on the day itself."""
    eve = day - timedelta(days=1)
    described = resources.descriptions_on(session, [resource_id], eve)
    return Units.on(session, resource_id, eve if described else day)


def _only_class_changes(session: Session, units: Units, capmod: Capmod) -> bool:
    before = units_before(session, capmod.resource_id, capmod.effective_on)
    return before.duration_hours != units.duration_hours and _energy_mwh(before) == _energy_mwh(
        units
    )


def _energy_mwh(units: Units) -> list[Decimal | None]:
    return [component.get("energy_mwh") for component in units.standing.facts["components"]]


def _of_component(tests: Sequence[CapabilityTest], component: int) -> list[dict[str, Any]]:
    names = "kind", "tested_on", "verifies", "corrected_mw"
    return [
        {name: getattr(test, name) for name in names}
        for test in tests
        if test.component == component
    ]
