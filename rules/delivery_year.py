"""The year in which capacity is delivered: June 1 to May 31."""

import re
from dataclasses import dataclass
from datetime import date, timedelta

from rules.errors import InvalidDeliveryYearError

FIRST_MONTH = 6
SPELLING = re.compile(r"([0-9]{4})[/-]([0-9]{2}|[0-9]{4})")


@dataclass(frozen=True, order=True, slots=True)
class DeliveryYear:
    start_year: int

    def __post_init__(self) -> None:
        if not 1000 <= self.start_year <= 9998:
            raise InvalidDeliveryYearError(f"No delivery year starts in {self.start_year}")

    @classmethod
    def parse(cls, text: str) -> "DeliveryYear":
        """Read `2026/27`, `2026-27` or `2026/2027`."""
        match = SPELLING.fullmatch(text.strip()) if isinstance(text, str) else None
        if not match or not str(int(match[1]) + 1).endswith(match[2]):
            raise InvalidDeliveryYearError(f"{text!r:.40} is not a delivery year such as 2026/27")
        return cls(int(match[1]))

    @classmethod
    def containing(cls, day: date) -> "DeliveryYear":
        return cls(day.year if day.month >= FIRST_MONTH else day.year - 1)

    @property
    def first_day(self) -> date:
        return date(self.start_year, FIRST_MONTH, 1)

    @property
    def last_day(self) -> date:
        return date(self.start_year + 1, FIRST_MONTH, 1) - timedelta(days=1)

    def __add__(self, years: int) -> "DeliveryYear":
        return DeliveryYear(self.start_year + years)

    def __sub__(self, years: int) -> "DeliveryYear":
        return DeliveryYear(self.start_year - years)

    def __str__(self) -> str:
        return f"{self.start_year}/{(self.start_year + 1) % 100:02}"
