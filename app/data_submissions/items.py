"""The items that a resource submits, and the reading of their values."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from app.accreditation.chain import Chain, Facts
from app.data_submissions.schemas import Circumstances, Item, ItemType, Requirements
from app.errors import InvalidInputError
from app.fields import Fraction, Number, Quantity, RecordId, Text

ATTACHED = ("document", "series")
_READERS: dict[ItemType, TypeAdapter[Any]] = {
    "quantity": TypeAdapter(Quantity),
    "fraction": TypeAdapter(Annotated[Fraction, Field(gt=0)]),
    "count": TypeAdapter(Annotated[int, Field(ge=0, le=10**9)]),
    "latitude": TypeAdapter(Annotated[Number, Field(ge=-90, le=90, decimal_places=20)]),
    "longitude": TypeAdapter(Annotated[Number, Field(ge=-180, le=180, decimal_places=20)]),
    "boolean": TypeAdapter(bool),
    "text": TypeAdapter(Text),
    "monthly": TypeAdapter(Annotated[list[Quantity], Field(min_length=12, max_length=12)]),
    "document": TypeAdapter(RecordId),
    "series": TypeAdapter(RecordId),
}


def requirements(chain: Chain, facts: Facts, given: Circumstances, as_of: date) -> Requirements:
    """For a resource with these facts. It needs no database, so a class's template can use it."""
    categories = chain.decide("resource_category", facts).outputs["categories"]
    components = [
        {**component, "category": category}
        for component, category in zip(facts["components"], categories, strict=True)
    ]
    made = chain.decide(
        "data_requirements", {**dict(given), "components": components, "as_of": as_of}
    )
    return Requirements(**made.outputs, explanation=made.explanation)


def read_values(
    items: Sequence[Item], given: Mapping[str, object], document_ids: Collection[int]
) -> dict[str, Any]:
    """As JSON. Every value that is of no item, or of the wrong type, is refused at once."""
    by_key, values, faults = {item.key: item for item in items}, {}, []
    for key, value in given.items():
        try:
            values[key] = _read(by_key.get(key), value, document_ids)
        except ValidationError as error:
            faults.append({"field": f"values.{key}", "cause": error.errors()[0]["msg"]})
        except ValueError as error:
            faults.append({"field": f"values.{key}", "cause": str(error)})
    if faults:
        detail = "; ".join(f"{fault['field']}: {fault['cause']}" for fault in faults[:20])
        raise InvalidInputError(detail, errors=faults)
    return values


def _read(item: Item | None, value: object, document_ids: Collection[int]) -> Any:
    if item is None:
        raise ValueError("it is not among this resource's data requirements")
    if isinstance(value, bool) and item.type != "boolean":
        raise ValueError(f"it must be a {item.type}, and not true or false")
    reader = _READERS[item.type]
    typed = reader.validate_python(value)
    if item.type in ATTACHED and typed not in document_ids:
        raise ValueError(f"this resource has no document {typed}")
    return reader.dump_python(typed, mode="json")
