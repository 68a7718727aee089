"""What a user can say about a file, where the file itself does not."""

from typing import Annotated, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, Field

from app.fields import Name, Schema

DateOrder = Literal["mdy", "dmy", "ymd"]
DecimalMark = Literal["point", "comma"]
TemperatureUnit = Literal["f", "c", "tenths_c"]


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError("not a time zone, such as America/New_York, UTC or Etc/GMT+5") from None
    return name


def _known_encoding(name: str) -> str:
    try:
        " ".encode(name)
    except (LookupError, UnicodeError):
        raise ValueError("not an encoding, such as utf-8 or windows-1252") from None
    return name


class ReadOptions(Schema):
    """Each is worked out from the file when it is left out."""

    timezone: Annotated[Name, AfterValidator(_known_zone)] | None = None
    """The zone of times that state none. By default, America/New_York."""
    hour: Literal["beginning", "ending"] | None = None
    """Which end of its hour a time marks, where its header does not say."""
    repeated_hour: Literal["first", "second"] | None = None
    """Which is meant by a local time that occurs twice, where row order cannot tell."""
    date_order: DateOrder | None = None
    """How to read a date such as 01/02/24."""
    decimal: DecimalMark | None = None
    """The decimal mark. The other mark then groups thousands."""
    separator: Literal["comma", "semicolon", "tab", "pipe"] | None = None
    """What stands between the cells of a text file."""
    encoding: Annotated[Name, AfterValidator(_known_encoding)] | None = None
    """The encoding of a text file, such as windows-1252."""
    member: Name | None = None
    """The file to take from a zip archive."""
    sheet: Name | None = None
    """The sheet to take from a workbook."""
    area: Name | None = None
    """The zone, balancing authority or station to take from a download that holds several."""
    temperature_unit: TemperatureUnit | None = None
    """The unit of a NOAA file's temperatures."""
    fill_gaps: Annotated[int, Field(ge=0, le=8784)] = 0
    """Fill gaps of up to this many hours, in a straight line between their neighbours."""
    drop_wild: bool = False
    """Treat loads of over 20 times the median as gaps."""
    drop_spikes: bool = False
    """Treat lesser spikes and dips in a load as gaps."""
