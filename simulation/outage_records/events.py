"""From a unit's GADS events, which may overlap, to what it could give at each moment."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray


class State(Enum):
    FORCED_OUTAGE = auto()
    SCHEDULED_OUTAGE = auto()
    FORCED_DERATE = auto()
    SCHEDULED_DERATE = auto()
    RESERVE_SHUTDOWN = auto()
    UNFILED = auto()
    """A month with no filing: a forced outage, whatever else is on record."""
    INACTIVE = auto()
    """Not yet built, mothballed or retired: time that says nothing about the unit."""


DERATES = (State.FORCED_DERATE, State.SCHEDULED_DERATE)
OUTAGES = (State.FORCED_OUTAGE, State.SCHEDULED_OUTAGE)
FORCED = (State.FORCED_OUTAGE, State.UNFILED)
ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Event:
    state: State
    start_h: float
    """Hours from the start of the history, up to but not including `end_h`."""
    end_h: float
    available: float = 0.0
    """Of a derate: the fraction of the unit left when it began, after any earlier derates."""
    dominant: bool = False
    """A dominant derate hides the others instead of adding to them."""


@dataclass(frozen=True)
class Spell:
    """A stretch of time in which nothing changes."""

    start_h: float
    end_h: float
    forced: float
    """The fraction of the unit lost to forced causes."""
    scheduled: float
    holder: Event | None
    """The outage or reserve shutdown that sets the unit's state, if any."""

    @property
    def state(self) -> State | None:
        return self.holder.state if self.holder else None


def spells(events: Sequence[Event]) -> list[Spell]:
    """Resolve overlaps, so that no moment is counted twice."""
    sizes: dict[Event, float] = {}
    resolved = []
    for start_h, end_h, running in _stretches(events):
        derates = [event for event in running if event.state in DERATES]
        for position, derate in enumerate(derates):
            if derate not in sizes:
                left = 1 - sum(_derated(derates[:position], sizes))
                taken = left - derate.available
                sizes[derate] = taken if taken > ROUNDING and not derate.dominant else 0.0
        holder = _holder(running)
        if holder is None or holder.state is State.RESERVE_SHUTDOWN:
            forced, scheduled = _derated(derates, sizes)
        else:
            scheduled = float(holder.state is State.SCHEDULED_OUTAGE)
            forced = float(holder.state in FORCED)
        resolved.append(Spell(start_h, end_h, forced, scheduled, holder))
    return resolved


@dataclass(frozen=True)
class Losses:
    """The mean fraction of the unit in each condition, hour by hour."""

    forced: NDArray[np.float64]
    scheduled: NDArray[np.float64]
    inactive: NDArray[np.float64]
    unfiled: NDArray[np.float64]
    """A part of `forced`."""


def hourly_losses(history: Sequence[Spell], hours: int) -> Losses:
    losses = Losses(*np.zeros((4, hours)))
    for spell in history:
        touched = np.arange(max(int(spell.start_h), 0), min(int(np.ceil(spell.end_h)), hours))
        share = np.minimum(touched + 1, spell.end_h) - np.maximum(touched, spell.start_h)
        losses.forced[touched] += share * spell.forced
        losses.scheduled[touched] += share * spell.scheduled
        losses.inactive[touched] += share * (spell.state is State.INACTIVE)
        losses.unfiled[touched] += share * (spell.state is State.UNFILED)
    return losses


def _stretches(events: Sequence[Event]) -> Iterator[tuple[float, float, list[Event]]]:
    """Each stretch between two changes, with the events running in it, oldest first."""
    waiting = sorted(events, key=_seniority, reverse=True)
    changes = sorted({moment for event in events for moment in (event.start_h, event.end_h)})
    running: list[Event] = []
    for start_h, end_h in pairwise(changes):
        while waiting and waiting[-1].start_h <= start_h:
            running.append(waiting.pop())
        running = [event for event in running if event.end_h > start_h]
        if running:
            yield start_h, end_h, list(running)


def _seniority(event: Event) -> tuple[float, float, int, float, bool]:
    """Ties are broken by content, so that the order of a file's rows changes nothing."""
    return event.start_h, -event.available, event.state.value, event.end_h, event.dominant


def _holder(running: list[Event]) -> Event | None:
    """Of two outages, the one that began first keeps the unit until it ends."""
    for states in ((State.INACTIVE,), (State.UNFILED,), OUTAGES, (State.RESERVE_SHUTDOWN,)):
        for event in running:
            if event.state in states:
                return event
    return None


def _derated(derates: list[Event], sizes: dict[Event, float]) -> tuple[float, float]:
    """The fractions lost to forced and to scheduled derates that run together."""
    lost = dict.fromkeys(DERATES, 0.0)
    dominant = [derate for derate in derates if derate.dominant]
    for derate in dominant or derates:
        left = 1 - sum(lost.values())
        # One that took nothing when it began was hidden, and still holds the unit to its level.
        size = sizes[derate] or max(left - derate.available, 0.0)
        lost[derate.state] += min(size, left)
    return lost[State.FORCED_DERATE], lost[State.SCHEDULED_DERATE]
