"""How a result differs from the last study's."""

import math
from dataclasses import dataclass

from pydantic import BaseModel, FiniteFloat

from app.reports.wording import Json, in_order, quantity
from app.studies.printing import estimate_text
from app.studies.settings import Method

CLEAR_ERRORS = 2
"""A change of more standard errors than this is seldom chance."""


class Estimate(BaseModel):
    mean: FiniteFloat
    stderr: FiniteFloat | None


class RatedClass(BaseModel):
    rating: Estimate


class Figures(BaseModel):
    solved_peak_mw: FiniteFloat
    lole_days: Estimate
    lolh: Estimate
    eue_mwh: Estimate
    classes: dict[str, RatedClass]


class Earlier(Figures):
    """What a comparison reads of a result."""

    name: str
    method: Method
    delivery_year: str
    forecast: dict[str, Figures] = {}

    @property
    def years(self) -> dict[str, Figures]:
        return {self.delivery_year: self, **self.forecast}


@dataclass(frozen=True)
class ClassChange:
    name: str
    before: Estimate | None
    now: Estimate | None

    @property
    def difference(self) -> Estimate | None:
        """The two studies are taken to be independent."""
        if self.before is None or self.now is None:
            return None
        first, second = self.before.stderr, self.now.stderr
        stderr = None if first is None or second is None else math.hypot(first, second)
        return Estimate(mean=self.now.mean - self.before.mean, stderr=stderr)

    @property
    def is_clear(self) -> bool:
        if (difference := self.difference) is None or difference.stderr is None:
            return False
        return abs(difference.mean) > max(CLEAR_ERRORS * difference.stderr, 0.0005)


@dataclass(frozen=True)
class Change:
    earlier: Earlier
    year_before: str
    year_now: str
    classes: list[ClassChange]
    system: list[tuple[str, str, str]]
    """A figure's name, then its text before and now."""


def compare(result: Json, earlier: Earlier) -> Change:
    """Compare the first delivery year that both cover or, failing that, each study's own."""
    this = Earlier.model_validate(result)
    shared = min(this.years.keys() & earlier.years.keys(), default=None)
    year_before, year_now = shared or earlier.delivery_year, shared or this.delivery_year
    before, now = earlier.years[year_before], this.years[year_now]
    classes = [
        ClassChange(name, _rating(before, name), _rating(now, name))
        for name in in_order([*before.classes, *now.classes])
    ]
    texts_before, texts_now = _system(before), _system(now)
    system = [(name, texts_before[name], text) for name, text in texts_now.items()]
    return Change(earlier, year_before, year_now, classes, system)


def _rating(year: Figures, name: str) -> Estimate | None:
    return year.classes[name].rating if name in year.classes else None


def _system(year: Figures) -> dict[str, str]:
    return {
        "Peak load, MW": quantity(year.solved_peak_mw),
        "LOLE, days a year": estimate_text(year.lole_days.mean, year.lole_days.stderr),
        "LOLH, hours a year": estimate_text(year.lolh.mean, year.lolh.stderr),
        "EUE, MWh a year": estimate_text(year.eue_mwh.mean, year.eue_mwh.stderr),
    }
