"""Profiles and outages for one study's resources, over another study's history.

Each stretch of days comes from the preferred study if that has the resource or profile, else from
the spare one, and failing both from the resource most like it. Nothing is taken to be perfect
merely because its record is missing.
"""

from collections.abc import Callable, Iterator
from datetime import timedelta
from functools import cached_property
from itertools import pairwise

import numpy as np
import pandas as pd

from app.analyses.runner import UnanswerableError
from app.resources.description import Component, Description
from app.studies.calendar import Span, history_span
from app.studies.checks.resources import PROFILE_COLUMNS
from app.studies.study import Study

_DAY = timedelta(days=1)


class _Source:
    def __init__(self, study: Study) -> None:
        self.study, self.span = study, history_span(study)
        self.resources = {resource.id: resource for resource in study.resources}

    def covers(self, days: Span) -> bool:
        return self.span.first_day <= days.first_day and days.last_day <= self.span.last_day

    def has_profile(self, name: str) -> bool:
        return self.study.profiles is not None and name in self.study.profiles

    def profile(self, name: str, hours: pd.DatetimeIndex) -> pd.Series:
        assert self.study.profiles is not None
        return self.study.profiles.set_index("time")[name].reindex(hours, fill_value=0.0)

    @cached_property
    def outages_by_id(self) -> dict[object, bytes]:
        """Equal where two studies hold the same outages of a resource."""
        outages = self.study.outages
        if outages is None:
            return {}
        rows = pd.util.hash_pandas_object(outages[["start", "end", "unavailable_mw"]], index=False)
        hashes, groups = rows.to_numpy(), outages.groupby("resource").indices
        return {name: np.sort(hashes[at]).tobytes() for name, at in groups.items()}

    @cached_property
    def with_outages(self) -> list[Description]:
        return [each for each in self.resources.values() if each.id in self.outages_by_id]

    def most_like(
        self, resource: Description, suits: Callable[[Description], object], days: Span
    ) -> Description:
        """Of those that suit: the same fuels if possible, and then the nearest in size."""
        peers = [peer for peer in self.resources.values() if suits(peer)]
        if not peers:
            raise UnanswerableError(
                f"{resource.id} has no history from {days.first_day} to {days.last_day}, and no "
                "resource of its technology has any to lend it"
            )
        return min(
            peers,
            key=lambda peer: (
                _each("fuel", peer) != _each("fuel", resource),
                abs(_capability_mw(peer) - _capability_mw(resource)),
                peer.id,
            ),
        )


class MixedHistory:
    def __init__(
        self, resources: list[Description], span: Span, preferred: Study, spare: Study
    ) -> None:
        self._resources, self._span = resources, span
        self._sources = [_Source(preferred), _Source(spare)]
        self.borrowers: set[str] = set()
        """The resources that have taken another's history."""

    def profiles(self) -> pd.DataFrame:
        """Even with no profile its hours are given, as they set the span of the history."""
        users = {
            name: (resource, part, fact)
            for resource in self._resources
            for part in resource.components
            for fact in PROFILE_COLUMNS
            if (name := getattr(part, fact))
        }
        pieces = [
            pd.DataFrame(
                {name: self._profile(name, *users[name], days, sources) for name in sorted(users)},
                index=_hours(days),
            )
            for days, sources in self._stretches()
        ]
        return pd.concat(pieces).rename_axis("time").reset_index()

    def outages(self) -> pd.DataFrame | None:
        pieces = [
            _outages_from(source.study.outages, loans, days)
            for days, sources in self._stretches()
            for source, loans in self._loans(days, sources).items()
            if source.study.outages is not None
        ]
        outages = pd.concat(pieces, ignore_index=True) if pieces else pd.DataFrame()
        return self._fitted(outages) if len(outages) else None

    def _stretches(self) -> Iterator[tuple[Span, list[_Source]]]:
        """The span, cut wherever either history starts or ends, with those that cover each part."""
        first, end = self._span.first_day, self._span.last_day + _DAY
        edges = {first, end}
        for source in self._sources:
            edges |= {source.span.first_day, source.span.last_day + _DAY}
        for start, stop in pairwise(sorted(edge for edge in edges if first <= edge <= end)):
            days = Span(start, stop - _DAY, self._span.settings)
            yield days, [source for source in self._sources if source.covers(days)]

    def _profile(
        self,
        name: str,
        user: Description,
        part: Component,
        fact: str,
        days: Span,
        sources: list[_Source],
    ) -> pd.Series:
        def column_of(peer: Description) -> str | None:
            alike = (other for other in peer.components if other.technology == part.technology)
            return next(filter(None, (getattr(other, fact) for other in alike)), None)

        for source in sources:
            if source.has_profile(name):
                return source.profile(name, _hours(days))
        self.borrowers.add(user.id)
        peer = sources[0].most_like(user, column_of, days)
        return sources[0].profile(str(column_of(peer)), _hours(days))

    def _loans(self, days: Span, sources: list[_Source]) -> dict[_Source, pd.DataFrame]:
        """From each source: whose outages each resource takes, and at what scale."""
        loans: dict[_Source, list[tuple[str, str, float]]] = {}
        for resource in self._resources:
            if (loan := self._lender(resource, days, sources)) is None:
                continue
            source, lender = loan
            # An outage is a share of the plant, unless both studies state the very same MW.
            logs = {each.outages_by_id.get(resource.id) for each in self._sources}
            as_stated = lender.id == resource.id and len(logs) == 1
            lender_mw = _capability_mw(lender)
            scale = 1.0 if as_stated or not lender_mw else _capability_mw(resource) / lender_mw
            loans.setdefault(source, []).append((lender.id, resource.id, scale))
        columns = ["resource", "borrower", "scale"]
        return {source: pd.DataFrame(rows, columns=columns) for source, rows in loans.items()}

    def _lender(
        self, resource: Description, days: Span, sources: list[_Source]
    ) -> tuple[_Source, Description] | None:
        """None where neither it nor any like it has an outage on record."""
        for source in sources:
            if resource.id in source.resources:
                return source, source.resources[resource.id]
        source, kind = sources[0], _each("technology", resource)

        def is_alike(peer: Description) -> bool:
            return _each("technology", peer) == kind

        has_outages = any(resource.id in each.outages_by_id for each in self._sources)
        fails_at_random = any(part.mttf_h for part in resource.components)
        if not has_outages and (fails_at_random or not any(map(is_alike, source.with_outages))):
            return None
        self.borrowers.add(resource.id)
        return source, source.most_like(resource, is_alike, days)

    def _fitted(self, outages: pd.DataFrame) -> pd.DataFrame:
        """No outage is larger than its plant, or is of a component that the plant lacks."""
        most_mw: dict[str, float] = {}
        for resource in self._resources:
            most_mw[resource.id] = _capability_mw(resource)
            for technology in _each("technology", resource):
                most_mw[f"{resource.id}/{technology}"] = _capability_mw(resource, technology)
        keys = outages["resource"]
        if "technology" in outages:
            keys = keys + ("/" + outages["technology"].astype("str")).fillna("")
        limit_mw = keys.map(most_mw)
        fitted = outages.assign(unavailable_mw=outages["unavailable_mw"].clip(upper=limit_mw))
        return fitted[limit_mw.notna()].dropna(axis="columns", how="all")


def _outages_from(outages: pd.DataFrame, loans: pd.DataFrame, days: Span) -> pd.DataFrame:
    hours = _hours(days)
    start, end = hours[0], hours[-1] + pd.Timedelta(hours=1)
    rows = outages[(outages["end"] > start) & (outages["start"] < end)].merge(loans, on="resource")
    return rows.assign(
        resource=rows["borrower"],
        start=rows["start"].where(rows["start"] > start, start),
        end=rows["end"].where(rows["end"] < end, end),
        unavailable_mw=rows["unavailable_mw"] * rows["scale"],
    ).drop(columns=["borrower", "scale"])


def _hours(days: Span) -> pd.DatetimeIndex:
    first, last = pd.to_datetime(days.instants[[0, -1]], unit="s", utc=True)
    return pd.date_range(first, last, freq="h", unit="s")


def _each(fact: str, resource: Description) -> set[str]:
    return {getattr(part, fact) for part in resource.components}


def _capability_mw(resource: Description, technology: str | None = None) -> float:
    parts = (part for part in resource.components if technology in (None, part.technology))
    return sum(float(part.capability_mw) for part in parts)
