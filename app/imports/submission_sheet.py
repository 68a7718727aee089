"""The columns of a sheet of data submissions, and its templates. Needs no database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache

import rules
from app.accreditation.chain import Chain, Facts
from app.data_submissions import items
from app.data_submissions.schemas import Circumstances, Item, SubmissionIn
from app.errors import NotFoundError
from app.files.columns import Column, Kind, columns_of
from app.imports import sheets, specimens

_FIRST = ("delivery_year", "valid_through", "in_service_on")
_FIELDS = {column.name: column for column in columns_of(SubmissionIn, exclude={"values"})}
COLUMNS = [Column("resource_id"), *(_FIELDS[name] for name in _FIRST)]
COLUMNS += [column for name, column in _FIELDS.items() if name not in _FIRST]
ROLES = ("generator", "store")

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_KINDS: dict[str, Kind] = {"count": "integer", "boolean": "boolean"}
_KINDS |= dict.fromkeys(("text", *items.ATTACHED), "text")
_HINTS = dict.fromkeys(items.ATTACHED, " Give the name or id of a document already uploaded.")
_HINTS["fraction"] = " A fraction of 1, such as 0.85."
# The circumstances in which the most is asked for.
_WIDEST = Circumstances(own_backcast=True, unit_backcast=True, plant_changed=True)


class UnknownClassError(NotFoundError):
    pass


@dataclass(frozen=True)
class Slot:
    """An item under its header."""

    header: str
    item: Item

    @property
    def columns(self) -> list[Column]:
        """One or, for a monthly item, twelve."""
        monthly = [f"{self.header}.{month}" for month in _MONTHS]
        names = monthly if self.item.type == "monthly" else [self.header]
        kind = _KINDS.get(self.item.type, "decimal")
        return [Column(name, kind, required=False) for name in names]


def slots(chain: Chain, facts: Facts, given: Circumstances, as_of: date) -> list[Slot]:
    """A hybrid's items go by role, as a class's template cannot know its components' order."""
    categories = chain.decide("resource_category", facts).outputs["categories"]
    roles = [ROLES[category == "limited_duration"] for category in categories]
    by_role = sorted(roles) == sorted(ROLES)
    found = []
    for item in items.requirements(chain, facts, given, as_of).items:
        at = item.component
        found.append(
            Slot(f"{roles[at]}.{item.name}" if by_role and at is not None else item.key, item)
        )
    return found


@lru_cache(maxsize=4)
def every_item(rulebook: rules.Rulebook, year: rules.DeliveryYear) -> list[Item]:
    """One item of each name, which tells a column's type before its resource is known."""
    chain, plants = Chain(rulebook, year), specimens.by_class(rulebook, year).values()
    distinct = {str(facts["components"]): facts for some in plants for facts in some}
    asked = (items.requirements(chain, f, _WIDEST, year.first_day) for f in distinct.values())
    return list({item.name: item for some in asked for item in some.items}.values())


def class_template(chain: Chain, elcc_class: str, as_of: date) -> bytes:
    classes = specimens.by_class(chain.rulebook, chain.year)
    if elcc_class not in classes:
        raise UnknownClassError(
            f"there is no class {elcc_class!r} in {chain.year}, only {', '.join(classes)}"
        )
    return template(chain, classes[elcc_class], as_of)


def template(
    chain: Chain, plants: Sequence[Facts], as_of: date, resource_id: str | None = None
) -> bytes:
    """With a column for whatever any of these plants may be asked."""
    offered = {s.header: s for facts in plants for s in slots(chain, facts, _WIDEST, as_of)}
    required = [
        {slot.header for slot in slots(chain, facts, Circumstances(), as_of) if slot.item.required}
        for facts in plants
    ]
    headings = sheets.headings_of(COLUMNS, SubmissionIn)
    for header, slot in offered.items():
        headings += _headings(slot, always=all(header in some for some in required))
    first_row = {"resource_id": resource_id, "delivery_year": str(chain.year)}
    if chain.rulebook.id != rules.rulebook_for(chain.year).id:
        first_row["rulebook"] = chain.rulebook.id
    return sheets.workbook("Submissions", headings, [[first_row.get(c.name) for c in COLUMNS]])


def _headings(slot: Slot, *, always: bool) -> Iterator[sheets.Heading]:
    item = slot.item
    need = "Required." if always else "Where it applies."
    unit = f", in {item.unit}" if item.unit else ""
    for column in slot.columns:
        note = f"{need} {item.label}{unit}.{_HINTS.get(item.type, '')}"
        yield sheets.Heading(replace(column, required=always), note)
