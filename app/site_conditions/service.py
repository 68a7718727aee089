from collections.abc import Collection, Sequence
from datetime import date

import sqlalchemy as sa

from app.capability_tests.units import Units
from app.database.session import Session
from app.database.tables import among
from app.decisions import service as decisions
from app.errors import InvalidInputError
from app.fields import plain
from app.records import service as records
from app.records.models import ACCEPTED, REFUSED
from app.records.service import day_of
from app.resources import service as resources
from app.resources.models import Resource
from app.site_conditions.models import SiteConditions
from app.site_conditions.schemas import NewSiteConditions


def determine(session: Session, resource_id: str, new: NewSiteConditions) -> SiteConditions:
    if new.curves and new.weather_source is None:
        raise InvalidInputError("weather_source: name the source of the peaks' readings")
    day = day_of(session, new.determined_on)
    units = Units.on(session, resource_id, day)
    component = units.pick(new.component)
    facts = {
        **new.model_dump(exclude_none=True, exclude={"component", "plant"}),
        "technology": units.kind(component)["technology"],
        "determined_on": day,
        "plant_weather_sources": _sources_of_others(session, resource_id, component, new.plant),
    }
    year = units.chain.year
    draft = decisions.decide(session, "rated_conditions", facts, year, about=units.standing)
    draft.outcome = ACCEPTED if draft.outputs["valid"] else REFUSED
    decisions.record(session, [draft])
    row = SiteConditions(
        resource_id=resource_id,
        component=component,
        season=new.season,
        plant=new.plant,
        determined_on=day,
        rated={rated["condition"]: plain(rated["mean"]) for rated in draft.outputs["rated"]},
        submitted=new.model_dump(mode="json", exclude_none=True),
        decision_id=draft.id,
        status=draft.outcome,
        **{name: draft.outputs[name] for name in ("reasons", "refresh_by", "rated_capability_mw")},
    )
    return records.add(session, row)


def accepted(session: Session, resource_ids: Collection[str]) -> Sequence[SiteConditions]:
    """In the order in which they were determined."""
    rows = records.of_resources(
        session, SiteConditions, resource_ids, SiteConditions.status == ACCEPTED
    )
    return sorted(rows, key=lambda row: row.determined_on)


def for_test(
    session: Session, resource_id: str, component: int, season: str, day: date
) -> SiteConditions | None:
    """Those in force on the day or, if there were none or they had lapsed, the next determined."""
    rows = [
        row
        for row in accepted(session, [resource_id])
        if (row.component, row.season) == (component, season)
    ]
    held = next((row for row in reversed(rows) if row.determined_on <= day), None)
    later_days = [row.determined_on for row in rows if row.determined_on > day]
    if later_days and (held is None or day > (held.refresh_by or day)):
        return [row for row in rows if row.determined_on == later_days[0]][-1]
    return held


def plants_of(session: Session, resource_id: str) -> set[str]:
    return {row.plant for row in _latest(session, [resource_id]) if row.plant}


def at(session: Session, resource_id: str, plants: Collection[str]) -> list[SiteConditions]:
    """The latest conditions of the units that the same provider has at these plants."""
    provider = resources.get(session, resource_id).provider
    ever_there = (
        sa.select(SiteConditions.resource_id)
        .join(Resource, Resource.id == SiteConditions.resource_id)
        .where(among(SiteConditions.plant, plants), Resource.provider == provider)
    )
    return [
        row for row in _latest(session, set(session.scalars(ever_there))) if row.plant in plants
    ]


def _latest(session: Session, resource_ids: Collection[str]) -> list[SiteConditions]:
    rows = accepted(session, resource_ids)
    return list({(row.resource_id, row.component, row.season): row for row in rows}.values())


def _sources_of_others(
    session: Session, resource_id: str, component: int, plant: str | None
) -> list[str]:
    rows = _latest(session, [resource_id]) + (at(session, resource_id, [plant]) if plant else [])
    return sorted(
        {
            row.submitted["weather_source"]
            for row in rows
            if row.rated and (row.resource_id, row.component) != (resource_id, component)
        }
    )
