"""The summers that count, and the stored output in their counted hours."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from app.accreditation.chain import Chain
from app.database.session import Session
from app.hourly_output import service as hourly
from app.hourly_output.packing import exact
from app.hourly_output.service import Meter
from app.readings.service import chain_for
from app.resources.standings import Standing
from rules import DeliveryYear


@dataclass(frozen=True)
class Summer:
    year: int
    last_day: date
    hours: pd.DatetimeIndex
    """Every hour of it, in the market's time."""
    counted: NDArray[np.bool_]


@dataclass(frozen=True)
class Period:
    """The summers that end with one year's, and the rules that judge them."""

    summers: Sequence[Summer]
    chain: Chain
    _categories: dict[Hashable, Mapping[str, Any]] = field(default_factory=dict)

    @classmethod
    def ending(cls, session: Session, year: int, chain: Chain | None = None) -> Self:
        chain = chain or chain_for(session, DeliveryYear(year))
        told = chain.decide("cir_summers", {"assessment_year": year}).outputs
        summers = []
        for summer in told["summers"]:
            start, end = summer["first_day"], summer["last_day"] + timedelta(days=1)
            hours = pd.date_range(start, end, freq="h", tz=str(told["timezone"]), inclusive="left")
            counted = (hours.hour >= told["first_hour_beginning"]) & (
                hours.hour <= told["last_hour_beginning"]
            )
            summers.append(Summer(summer["year"], summer["last_day"], hours, counted))
        return cls(summers, chain)

    def categorise(self, standing: Standing) -> Mapping[str, Any]:
        """`category` and `categories`, decided once for each kind of resource."""
        kind = standing.likeness()
        if kind not in self._categories:
            self._categories[kind] = self.chain.decide("resource_category", standing.facts).outputs
        return self._categories[kind]

    @property
    def year(self) -> int:
        return self.summers[-1].year

    @property
    def last_day(self) -> date:
        return self.summers[-1].last_day


def variable_meters(category: str, categories: Sequence[str]) -> list[int | None]:
    """A variable resource is metered whole, and a hybrid at each variable component."""
    if category == "variable":
        return [None]
    return [position for position, part in enumerate(categories) if part == "variable"]


class SummerOutput:
    """One summer's stored output for some resources."""

    def __init__(self, session: Session, summer: Summer, resource_ids: Collection[str]) -> None:
        self.hours = summer.hours[summer.counted]
        start, end = summer.hours[0], summer.hours[-1] + timedelta(hours=1)
        self._mw: dict[Meter, NDArray[np.float64]] = {}
        self._upload_ids: dict[Meter, list[int]] = {}
        for meter, history in hourly.outputs(session, resource_ids, start, end).items():
            self._mw[meter] = history.mw.to_numpy()[summer.counted]
            self._upload_ids[meter] = history.upload_ids

    def measure(
        self, standing: Standing, component: int | None, since: date | None = None
    ) -> dict[str, Any]:
        """The rules' `hours_mw` and `missing_hours`, or nothing if no meter has that summer.

        An hour before `since`, when the rights came into service, is no gap.
        """
        meters = self._meters(standing, component)
        if not all(meter in self._mw for meter in meters):
            return {}
        mw = np.column_stack([self._mw[meter] for meter in meters])
        missing = np.isnan(mw).any(axis=1)
        owed = missing if since is None else missing & (self.hours.date >= since)
        for meter in meters:
            standing.fact_ids += [i for i in self._upload_ids[meter] if i not in standing.fact_ids]
        return {
            "hours_mw": [sum(map(exact, hour)) for hour in mw[~missing].tolist()],
            "missing_hours": int(owed.sum()),
        }

    def _meters(self, standing: Standing, component: int | None) -> list[Meter]:
        """A resource with no meter of its own is the sum of its components'."""
        resource_id, parts = standing.description.id, standing.description.components
        if component is not None or (resource_id, None) in self._mw:
            return [(resource_id, component)]
        return [(resource_id, position) for position in range(len(parts))]
