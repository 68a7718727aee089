"""Field types that every schema shares."""

from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    PlainSerializer,
    PlainValidator,
    StringConstraints,
    WithJsonSchema,
)

from rules import DeliveryYear


def plain(number: Decimal) -> str:
    """Spell a decimal with no exponent and no trailing zeros."""
    text = format(number, "f")
    return text.rstrip("0").rstrip(".") if "." in text else text


Number = Annotated[Decimal, PlainSerializer(plain, return_type=str, when_used="json")]
# Twenty places hold any float that a spreadsheet writes for a quantity of this size.
Quantity = Annotated[Number, Field(ge=0, le=10**10, decimal_places=20)]
Fraction = Annotated[Number, Field(ge=0, le=1, decimal_places=20)]

# PostgreSQL cannot store NUL, and other control characters would act on a terminal.
Name = Annotated[
    str,
    StringConstraints(
        strip_whitespace=True, min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f]*$"
    ),
]
Text = Annotated[
    str, StringConstraints(min_length=1, max_length=10_000, pattern=r"^[^\x00-\x08\x0e-\x1f]*$")
]
# An id is one segment of a path.
ResourceId = Annotated[
    str,
    StringConstraints(
        strip_whitespace=True, min_length=1, max_length=100, pattern=r"^[^\x00-\x1f\x7f/]*$"
    ),
]

RecordId = Annotated[int, Field(ge=0, lt=2**53)]
# Bounded, so that adding a term of years to one still gives a date.
Day = Annotated[date, Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))]
if TYPE_CHECKING:
    _Year = DeliveryYear
else:
    _Year = Any  # FastAPI would take a dataclass for a body, and refuse it in a path
Year = Annotated[
    _Year,
    PlainValidator(lambda value: DeliveryYear.parse(str(value))),
    PlainSerializer(str, return_type=str, when_used="json"),
    WithJsonSchema({"type": "string", "pattern": r"^\d{4}[/-]\d{2}$", "examples": ["2026-27"]}),
]


class Schema(BaseModel):
    """Refuses unknown names, so that a misspelt fact is never taken as a missing one."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, from_attributes=True, use_attribute_docstrings=True
    )
