"""The equivalent demand forced outage rate of IEEE Standard 762."""

from collections.abc import Sequence
from dataclasses import dataclass

from simulation.outage_records.events import FORCED, Spell, State


@dataclass(frozen=True)
class Downtime:
    """What a unit's events add up to over a period."""

    forced_outages: int
    forced_outage_hours: float
    """Unfiled months among them."""
    equivalent_forced_derated_hours: float
    scheduled_outage_hours: float
    reserve_shutdown_hours: float
    unfiled_hours: float = 0
    inactive_hours: float = 0

    @property
    def unavailable_hours(self) -> float:
        return self.forced_outage_hours + self.scheduled_outage_hours + self.inactive_hours


def downtime(history: Sequence[Spell], start_h: float, end_h: float) -> Downtime:
    hours = dict.fromkeys(State, 0.0)
    derated_hours = 0.0
    forced_outages = set()
    for spell in history:
        inside = min(spell.end_h, end_h) - max(spell.start_h, start_h)
        if inside <= 0:
            continue
        if spell.holder is not None:
            hours[spell.holder.state] += inside
        if spell.state in FORCED:
            forced_outages.add(spell.holder)
        else:
            derated_hours += spell.forced * inside
    return Downtime(
        forced_outages=len(forced_outages),
        forced_outage_hours=hours[State.FORCED_OUTAGE] + hours[State.UNFILED],
        equivalent_forced_derated_hours=derated_hours,
        scheduled_outage_hours=hours[State.SCHEDULED_OUTAGE],
        reserve_shutdown_hours=hours[State.RESERVE_SHUTDOWN],
        unfiled_hours=hours[State.UNFILED],
        inactive_hours=hours[State.INACTIVE],
    )


def eford(
    down: Downtime,
    *,
    available_hours: float,
    service_hours: float,
    attempted_starts: float,
    actual_starts: float,
) -> float | None:
    """The chance of being forced out when wanted, or None for a unit that was never wanted."""
    if service_hours == 0:
        return 1.0 if down.forced_outage_hours else None
    reserve_hours = available_hours - service_hours
    wanted_share = 1.0  # of forced outage hours: all of them, for a unit that is never in reserve
    if down.forced_outage_hours and reserve_hours > 0:
        leaving_per_h = (
            down.forced_outages / down.forced_outage_hours + attempted_starts / reserve_hours
        )
        wanted_share = leaving_per_h / (leaving_per_h + actual_starts / service_hours)
    out_when_wanted_h = wanted_share * down.forced_outage_hours
    derated_when_wanted_h = down.equivalent_forced_derated_hours * service_hours / available_hours
    return (out_when_wanted_h + derated_when_wanted_h) / (service_hours + out_when_wanted_h)
