"""Field types that every schema shares."""

from datetime import UTC, date, datetime
from decimal import ROUND_DOWN, Decimal
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import (
    AfterValidator,
    AwareDatetime,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    PlainValidator,
    StringConstraints,
    WithJsonSchema,
)

from rules import DeliveryYear

# Enough for any float that a spreadsheet writes for a quantity of our size.
_PLACES = 20


def plain(number: Decimal) -> str:
    """Spell a decimal with no exponent and no trailing zeros."""
    text = format(number, "f") if number else "0"
    return text.rstrip("0").rstrip(".") if "." in text else text


def rounded_down(number: Decimal, places: int) -> str:
    """For a person to read, and never more than may be sold."""
    return f"{number.quantize(Decimal(10) ** -places, ROUND_DOWN):,}"


def _not_vanishing(number: Decimal) -> Decimal:
    """Pydantic takes 1e-999999999 to have no decimal places, and it would be spelt in full."""
    if number and number.adjusted() < -_PLACES:
        raise ValueError(f"it has more than {_PLACES} decimal places")
    return number or Decimal(0)


def _not_a_count(value: Any) -> Any:
    """Pydantic would take a bare number, such as a year, for seconds since 1970."""
    if isinstance(value, date) or (isinstance(value, str) and value[4:5] == "-"):
        return value
    raise ValueError("it must start with a date such as 2026-06-01")


def _not_dots(text: str) -> str:
    if text in (".", ".."):
        raise ValueError("dots alone cannot stand in a path")
    return text


def _year(value: Any) -> DeliveryYear:
    return value if isinstance(value, DeliveryYear) else DeliveryYear.parse(str(value))


Number = Annotated[Decimal, PlainSerializer(plain, return_type=str, when_used="json")]
Quantity = Annotated[
    Number, Field(ge=0, le=10**10, decimal_places=_PLACES), AfterValidator(_not_vanishing)
]
Fraction = Annotated[
    Number, Field(ge=0, le=1, decimal_places=_PLACES), AfterValidator(_not_vanishing)
]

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
    AfterValidator(_not_dots),
    Field(examples=["WIND-1"]),
]

RecordId = Annotated[int, Field(ge=0, lt=2**53, examples=[1])]
Position = Annotated[int, Field(ge=0, lt=50, description="Its place in `components`, from 0.")]
# Bounded, so that adding a term of years to one still gives a date.
Day = Annotated[
    date, Field(ge=date(1900, 1, 1), le=date(2200, 1, 1)), BeforeValidator(_not_a_count)
]
Instant = Annotated[
    AwareDatetime,
    Field(ge=datetime(1900, 1, 1, tzinfo=UTC), le=datetime(2200, 1, 1, tzinfo=UTC)),
    BeforeValidator(_not_a_count),
]
if TYPE_CHECKING:
    _Year = DeliveryYear
else:
    _Year = Any  # FastAPI would take a dataclass for a body, and refuse it in a path
Year = Annotated[
    _Year,
    PlainValidator(_year),
    PlainSerializer(str, return_type=str, when_used="json"),
    WithJsonSchema(
        {"type": "string", "pattern": r"^\d{4}[/-](\d{2}|\d{4})$", "examples": ["2026-27"]}
    ),
]


class Schema(BaseModel):
    """Refuses unknown names, so that a misspelt fact is never taken as a missing one."""

    model_config = ConfigDict(
        extra="forbid", frozen=True, from_attributes=True, use_attribute_docstrings=True
    )


def example(**body: Any) -> ConfigDict:
    """A schema's `model_config`, with the example that the API's docs show."""
    return ConfigDict(json_schema_extra={"examples": [body]})
