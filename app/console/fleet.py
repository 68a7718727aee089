"""The fleet as one list, with what needs attention first."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Literal, NamedTuple

import sqlalchemy as sa
from pydantic import Field
from sqlalchemy.dialects.postgresql import distinct_on

from app.accreditation.models import Accreditation
from app.console import concerns
from app.console.filters import Filters
from app.database.session import Session
from app.fields import Name, Year
from app.interconnection_rights.schemas import Outlook
from app.resources.models import Resource
from rules import DeliveryYear

Concern = Literal["at_risk", "overdue", "undetermined"]


class FleetFilters(Filters):
    year: Year | None = None
    q: Name | None = None
    """Words to find in the id, name or provider."""
    provider: Name | None = None
    elcc_class: Name | None = None
    concern: Concern | None = None
    page: Annotated[int, Field(ge=1)] = 1


class Line(NamedTuple):
    resource_id: str
    name: str | None
    provider: str | None
    cir_outlook: Outlook | None
    overdue_obligations: int
    status: str | None = None
    """This and the rest are the accreditation's, and None where there is none."""
    elcc_class: str | None = None
    icap_mw: Decimal | None = None
    aucap_mw: Decimal | None = None
    aucap_factor: Decimal | None = None
    adjustment_assumed: bool | None = None
    posting_id: int | None = None


HAS_CONCERN: dict[Concern, Callable[[Line], bool]] = {
    "at_risk": lambda line: line.cir_outlook is not None and line.cir_outlook.status == "at_risk",
    "overdue": lambda line: line.overdue_obligations > 0,
    "undetermined": lambda line: line.status == "undetermined",
}


def lines(session: Session, year: DeliveryYear) -> list[Line]:
    """Every resource that the caller may see. It is read again once anything is recorded."""
    moment = session.today, session.known_at, concerns.newest_record_id(session)
    kept = _place_for(concerns.viewer(session), concerns.visible(session), year, moment)
    if not kept:
        kept.append(sorted(_read(session, year), key=_urgency))
    return kept[0]


@lru_cache(maxsize=8)
def _place_for(*_question: Hashable) -> list[list[Line]]:
    return []


def _read(session: Session, year: DeliveryYear) -> Iterator[Line]:
    found = concerns.of_fleet(session)
    columns = (getattr(Accreditation, name) for name in Line._field_defaults)
    holding = (
        sa.select(Accreditation.resource_id, *columns)
        .where(Accreditation.delivery_year == year)
        .ext(distinct_on(Accreditation.resource_id))
        .order_by(Accreditation.resource_id, Accreditation.id.desc())
    )
    figures = {row[0]: row[1:] for row in session.execute(holding).all()}
    resources = session.execute(sa.select(Resource.id, Resource.name, Resource.provider)).all()
    for id, name, provider in resources:
        outlook, overdue = found.outlooks.get(id), found.overdue.get(id, 0)
        yield Line(id, name, provider, outlook, overdue, *figures.get(id, ()))


def matching(fleet: Iterable[Line], wanted: FleetFilters) -> list[Line]:
    """By everything but the concern, so that each concern can be counted."""
    terms = (wanted.q or "").casefold().split()
    return [
        line
        for line in fleet
        if wanted.provider in (None, line.provider)
        and wanted.elcc_class in (None, line.elcc_class)
        and (not terms or _mentions(line, terms))
    ]


def concerning(fleet: list[Line], concern: Concern | None) -> list[Line]:
    return list(filter(HAS_CONCERN[concern], fleet)) if concern else fleet


def _mentions(line: Line, terms: list[str]) -> bool:
    text = f"{line.resource_id} {line.name or ''} {line.provider or ''}".casefold()
    return all(term in text for term in terms)


def _urgency(line: Line) -> tuple[bool, Decimal | int, int, bool, bool, str]:
    outlook = line.cir_outlook
    at_risk = outlook if outlook and outlook.status == "at_risk" else None
    return (
        at_risk is None,
        -(at_risk.at_risk_mw or 0) if at_risk else 0,
        -line.overdue_obligations,
        line.status != "undetermined",
        outlook is None,
        line.resource_id,
    )
