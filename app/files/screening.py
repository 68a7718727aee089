"""Finds the gaps and wild values of a series, and repairs them on request."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime

import numpy as np
import pandas as pd

from app.files.faults import Faults
from app.files.reading import Floats, Mask, Reading
from app.files.timelines import Timeline

WILD_MULTIPLE = 20
# A spike stands this share of the series' median away from the median of the hours around it.
SPIKE_SHARE = 0.25
SPIKE_WINDOW_HOURS = 7
MOST_WARNINGS_OF_A_KIND = 5


@dataclass(frozen=True)
class Gap:
    column: str | None
    """None where the file has no row at all."""
    start: datetime
    hours: int
    row: int
    """The first row with a blank, or else the row after the gap."""
    filled: bool

    def __str__(self) -> str:
        span = f"{self.hours:,} hours from" if self.hours > 1 else "the hour beginning"
        span += f" {self.start:%Y-%m-%dT%H:%MZ}"
        if self.column is not None:
            return f"{self.column} is blank for {span}"
        leap_day = self.hours == 24 and (self.start.month, self.start.day) == (2, 29)
        return (
            f"{span} {'are' if self.hours > 1 else 'is'} missing before this row"
            f"{' (the leap day)' if leap_day else ''}"
        )


@dataclass(frozen=True)
class Outlier:
    column: str
    time: datetime
    value: float
    usual: float
    """The median of the series if it is wild, else of the hours around it."""
    row: int
    wild: bool
    dropped: bool

    def __str__(self) -> str:
        against = (
            f"a wild value, over {WILD_MULTIPLE} times the median of {self.usual:,.6g}"
            if self.wild
            else f"a {'spike' if self.value > self.usual else 'dip'} "
            f"among hours of about {self.usual:,.6g}"
        )
        return f"{self.column} is {self.value:,.15g} at {self.time:%Y-%m-%dT%H:%MZ}, {against}"


@dataclass(frozen=True)
class Screen:
    timeline: Timeline
    reading: Reading
    gaps: list[Gap] = field(default_factory=list)
    outliers: list[Outlier] = field(default_factory=list)

    def drop_outliers(self, column: str, values: Floats) -> Mask:
        """List the outliers, and blank in place those that the options ask to drop."""
        series, groups = pd.Series(values), self.timeline.groups
        median = series.abs().groupby(groups).transform("median").to_numpy()
        wild = (np.abs(values) > WILD_MULTIPLE * median) & (median > 0)
        window = series.mask(wild).rolling(SPIKE_WINDOW_HOURS, center=True, min_periods=3)
        around = window.median().to_numpy()
        spike = ~wild & (np.abs(values - around) > SPIKE_SHARE * median) & (median > 0)
        # At the ends of a series the window is lopsided, and a steep ramp would pass for a spike.
        spike &= ~self._near_an_end() | (np.abs(values - around) > median)
        options = self.reading.options
        dropped: Mask = (wild & options.drop_wild) | (spike & options.drop_spikes)
        self.outliers.extend(
            Outlier(
                column,
                time=self.timeline.times[slot].to_pydatetime(),
                value=float(values[slot]),
                usual=float(median[slot] if wild[slot] else around[slot]),
                row=int(self.timeline.rows[slot]),
                wild=bool(wild[slot]),
                dropped=bool(dropped[slot]),
            )
            for slot in np.flatnonzero(wild | spike).tolist()
        )
        values[dropped] = np.nan
        return dropped

    def fill(self, values: Floats) -> None:
        """Fill in place each gap that the options allow and that has a value on both sides."""
        longest, groups = self.reading.options.fill_gaps, self.timeline.groups
        if not longest:
            return
        for start, end in self._runs(np.isnan(values)):
            inside = start > 0 and end < len(values) and groups[start - 1] == groups[end]
            if inside and end - start <= longest:
                line = np.linspace(values[start - 1], values[end], end - start + 2)
                values[start:end] = line[1:-1]

    def list_gaps(self, column: str | None, blank: Mask, still_blank: Mask) -> None:
        for start, end in self._runs(blank):
            row = self.timeline.rows[end if column is None else start]
            time = self.timeline.times[start].to_pydatetime()
            self.gaps.append(Gap(column, time, end - start, int(row), not still_blank[start]))

    def _runs(self, marked: Mask) -> list[tuple[int, int]]:
        """The start and end of each run of marked slots within a group."""
        if not marked.any():
            return []
        continues = marked[1:] & marked[:-1] & (np.diff(self.timeline.groups) == 0)
        starts = np.flatnonzero(marked & ~np.r_[False, continues])
        ends = np.flatnonzero(marked & ~np.r_[continues, False]) + 1
        return list(zip(starts.tolist(), ends.tolist(), strict=True))

    def _near_an_end(self) -> Mask:
        reach = SPIKE_WINDOW_HOURS // 2
        padded = np.pad(self.timeline.groups, reach, constant_values=-1)
        return np.asarray(padded[: -2 * reach] != padded[2 * reach :])


def refuse_unrepaired(
    file: str, gaps: Sequence[Gap], outliers: Sequence[Outlier], faults: Faults
) -> None:
    for gap in gaps:
        if not gap.filled:
            faults.add(file, gap.row, f"{gap}; mend the file, or set the option fill_gaps")
    for outlier in outliers:
        if outlier.wild and not outlier.dropped:
            faults.add(file, outlier.row, f"{outlier}; mend it, or set the option drop_wild")


def warn_of(file: str, gaps: Sequence[Gap], outliers: Sequence[Outlier], faults: Faults) -> None:
    """Name the first few of each kind, and count the rest."""
    kinds: list[tuple[str, str, Sequence[Gap | Outlier]]] = [
        ("gaps", "left empty", [gap for gap in gaps if not gap.filled]),
        ("gaps", "filled", [gap for gap in gaps if gap.filled]),
        ("values", "kept", [outlier for outlier in outliers if not outlier.dropped]),
        ("values", "dropped", [outlier for outlier in outliers if outlier.dropped]),
    ]
    for kind, outcome, findings in kinds:
        for finding in findings[:MOST_WARNINGS_OF_A_KIND]:
            faults.warn(file, finding.row, f"{finding}; {outcome}")
        if (rest := len(findings) - MOST_WARNINGS_OF_A_KIND) > 0:
            faults.warn(file, None, f"{rest:,} more such {kind} were {outcome}")
