"""What a caller expects of a table."""

import unicodedata
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from typing import Any, Literal, get_args, get_origin

from pydantic import AwareDatetime, BaseModel

Kind = Literal["text", "decimal", "float", "integer", "boolean", "choice", "date", "instant"]
SYNONYMS = {"load_mw": ("demand_mw", "load", "demand")}


@dataclass(frozen=True)
class Column:
    """Headers and choices match whatever their letter case, spaces and punctuation.

    In a frame, `text` and `choice` are str, `decimal` is Decimal, `float` is float64, `integer`
    is Int64, `boolean` is boolean, `date` is datetime.date and `instant` is datetime64[s, UTC].
    """

    name: str
    kind: Kind = "text"
    required: bool = True
    """If not, the column may be absent (it is then absent from the frame) and its cells blank."""
    minimum: float | None = None
    maximum: float | None = None
    choices: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    """Other headers that mean the same."""
    wild: bool = False
    """In an hourly series, screen the values against their median, as suits a load."""

    @property
    def keys(self) -> list[str]:
        """The keys of the headers that match, the best first."""
        names = (self.name, *self.aliases, *SYNONYMS.get(self.name, ()))
        return [key(name) for name in names]


# What to do with a column that was not declared. Given a Column, read it as that one is read,
# under its own header. "warn" still refuses what looks like a misspelling of an absent column.
# "ignore" is for downloads, whose other columns nobody expects us to use.
Others = Literal["refuse", "warn", "ignore"] | Column

_KINDS: dict[Any, Kind] = {
    bool: "boolean",
    int: "integer",
    float: "float",
    Decimal: "decimal",
    date: "date",
    datetime: "instant",
    AwareDatetime: "instant",
}


def columns_of(model: type[BaseModel], *, exclude: Collection[str] = ()) -> list[Column]:
    """A column for each of a flat model's fields. The model itself checks their bounds."""
    columns = []
    for name, field in model.model_fields.items():
        if name in exclude:
            continue
        leaves = list(_leaves(field.annotation))
        choices = tuple(leaf for leaf in leaves if isinstance(leaf, str))
        kinds = [_KINDS[leaf] for leaf in leaves if isinstance(leaf, type) and leaf in _KINDS]
        kind: Kind = "choice" if choices else kinds[0] if kinds else "text"
        columns.append(Column(name, kind, required=field.is_required(), choices=choices))
    return columns


def _leaves(annotation: Any) -> Iterator[Any]:
    """The types and literal values inside unions and annotations."""
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        yield from (member.value for member in annotation)
    elif get_origin(annotation) is None:
        yield annotation
    elif get_origin(annotation) not in (list, dict, tuple, set):
        for argument in get_args(annotation):
            yield from _leaves(argument)


def key(name: str) -> str:
    """A header or a choice without its spelling: `Load (MW)` and `load_mw` are one."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name).casefold()))
