"""Guaranteed minimum ratings, which count under a posting that was made under the draft."""

from collections.abc import Collection
from decimal import Decimal

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import distinct_on

from app.accreditation.chain import Chain, Facts
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.errors import InvalidInputError
from app.postings.models import FloorTable
from app.postings.schemas import Floor, FloorsIn
from app.readings.service import chain_for
from app.records import service as records
from app.resources.standings import standing

# By the position of the component, or None for a resource that is rated as a whole.
FloorRatings = dict[int | None, Decimal]


def held(session: Session, resource_ids: Collection[str]) -> dict[str, FloorTable]:
    query = (
        sa.select(FloorTable)
        .where(among(FloorTable.resource_id, resource_ids), FloorTable.status == "issued")
        .ext(distinct_on(FloorTable.resource_id))
        .order_by(FloorTable.resource_id, FloorTable.id.desc())
    )
    return {table.resource_id: table for table in session.scalars(query)}


def issue(session: Session, resource_id: str, new: FloorsIn) -> FloorTable:
    """Judge a table against the resource as it stands in the table's first year."""
    year = min(floor.delivery_year for floor in new.floors)
    about = standing(session, resource_id, year)
    chain = chain_for(session, year, new.rulebook)
    classified = chain.classify(about.facts)
    nameplate_mw = chain.size(about.facts, classified).outputs["effective_nameplate_mw"]
    before = held(session, [resource_id]).get(resource_id)
    facts = {
        **new.model_dump(include={"cohort", "ground", "transferred_from"}),
        "class_rated": classified.outputs["class_rated"],
        "effective_nameplate_mw": nameplate_mw,
        "held_cohort": before and before.cohort,
        "held_nameplate_mw": before and before.nameplate_mw,
    }
    draft = decisions.decide(
        session, "floor_issue", facts, year, rulebook_id=new.rulebook, about=about
    )
    _check_positions(new.floors, classified.outputs)
    draft.outcome = "issued" if draft.outputs["issued"] else "refused"
    decisions.record(session, [draft])
    table = FloorTable(
        resource_id=resource_id,
        **new.model_dump(mode="json", include={"cohort", "ground", "floors"}),
        elcc_class=classified.outputs["elcc_class"],
        nameplate_mw=nameplate_mw,
        status=draft.outcome,
        reasons=draft.outputs["reasons"],
        decision_id=draft.id,
    )
    return records.add(session, table)


def applying(chain: Chain, table: FloorTable, classified: Facts, sized: Facts) -> FloorRatings:
    listed = [Floor.model_validate(floor) for floor in table.floors]
    ratings = {
        floor.component: floor.rating for floor in listed if floor.delivery_year == chain.year
    }
    issued = {"issued_class": table.elcc_class, "issued_nameplate_mw": table.nameplate_mw}
    facts = {**classified, **sized, **issued}
    applies = ratings and chain.decide("applicable_floors", facts).outputs["floors_apply"]
    return ratings if applies else {}


def with_floors(facts: Facts, ratings: FloorRatings) -> Facts:
    """The facts of `accredited_ucap`, with each floor beside the rating that it holds up."""
    components = facts["components"] and [
        {**component, "floor_rating": ratings.get(at)}
        for at, component in enumerate(facts["components"])
    ]
    return {**facts, "floor_rating": ratings.get(None), "components": components}


def _check_positions(floors: Collection[Floor], classified: Facts) -> None:
    parts = classified["components"]
    is_hybrid = len({part["category"] for part in parts}) > 1
    for floor in floors:
        if is_hybrid and floor.component not in range(len(parts)):
            raise InvalidInputError(
                f"component: a hybrid's floor needs one from 0 to {len(parts) - 1}"
            )
        if not is_hybrid and floor.component is not None:
            raise InvalidInputError("component: only a hybrid has floors by component")
