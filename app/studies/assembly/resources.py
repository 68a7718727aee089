"""A resource's facts, and what the rules made of them, as the simulation's components."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

import simulation
from app.resources.description import Component
from app.studies.assembly.series import OutageLog
from app.studies.calendar import Span
from app.studies.checks.resources import STORAGE
from app.studies.fleet import Member
from app.studies.study import Study
from simulation.arrays import HOURS, MONTHS, MOST_DAYS, Floats


class ResourceBuilder:
    def __init__(self, study: Study, history: Span, method: Mapping[str, Any]) -> None:
        self._study, self._history = study, history
        self._outages = OutageLog(study.outages, history)
        chosen = study.settings.demand_response_windows
        windows = method["demand_response_windows"] if chosen is None else map(dict, chosen)
        self._window = _by_month_and_hour(((window, 1.0) for window in windows), 0.0)
        self.shapes: dict[str, Floats] = {}
        """The hourly shapes that the resources built so far refer to."""

    def build(self, member: Member, deployment: float) -> simulation.Resource:
        caps_mw = _caps_mw(member)
        is_one_generator = member.category == "variable" or (
            member.category == "unlimited" and len(member.parts) == 1
        )
        components: tuple[simulation.Component, ...]
        if is_one_generator:
            components = (self._generator(member, member.description.components, caps_mw),)
        else:
            components = tuple(self._component(member, at) for at in range(len(member.parts)))
        return simulation.Resource(
            id=member.id,
            components=components,
            nameplate_mw=float(member.nameplate_mw),
            elcc_class=member.elcc_class,
            class_is_rated=member.classified.outputs["class_rated"],
            max_output_mw=None if is_one_generator or caps_mw is None else float(np.min(caps_mw)),
            deployment=deployment,
        )

    def _component(self, member: Member, at: int) -> simulation.Component:
        part, category = member.parts[at]
        alone = member.classified.outputs["components"][at]["elcc_class"]
        own_class = alone if member.category == "combination" else None
        if category == "demand":
            nominated_mw = float(part.capability_mw)
            return simulation.DemandResponse(nominated_mw=nominated_mw, window=self._window)
        if category == "limited_duration":
            return self._store(member, at, own_class)
        if category == "combination":
            return self._reservoir(member, part)
        return self._generator(member, [part], None, own_class)

    def _generator(
        self,
        member: Member,
        parts: list[Component],
        caps_mw: Floats | float | None,
        own_class: str | None = None,
    ) -> simulation.Generator:
        """Several parts become one generator where they share caps that change by the hour."""
        first, fails_at_random = parts[0], member.category != "combination"
        return simulation.Generator(
            capability_mw=_total_mw(parts),
            variable=(first, "variable") in member.parts,
            profile=self._output_shape(parts),
            caps_mw=caps_mw,
            outages=self._outages_of(member, parts),
            mttf_h=_number(first.mttf_h) if fails_at_random else None,
            mttr_h=_number(first.mttr_h) if fails_at_random else None,
            eford=None if fails_at_random else _eford(first),
            planned_outage_weeks=first.planned_outage_weeks or 0,
            component_class=own_class,
        )

    def _store(self, member: Member, at: int, own_class: str | None) -> simulation.Store:
        part, sizes = member.description.components[at], member.sized.outputs["components"]
        power_mw = float(sizes[at]["effective_nameplate_mw"])
        if member.category == "limited_duration" and power_mw:
            # The resource's nameplate may be held below the sum of its parts'.
            power_mw *= float(member.nameplate_mw / sum(s["effective_nameplate_mw"] for s in sizes))
        is_storage = part.technology in STORAGE
        is_closed = member.category == "combination" and not member.description.grid_charging
        derating = power_mw / float(part.capability_mw) if power_mw else 0.0
        return simulation.Store(
            power_mw=power_mw,
            duration_h=member.classified.outputs["duration_hours"],
            efficiency=float(part.efficiency or 1) if is_storage else 1.0,
            charging="daily" if not is_storage else "own_generator" if is_closed else "grid",
            outages=self._outages_of(member, [part], derating),
            eford=_eford(part),
            component_class=own_class,
        )

    def _reservoir(self, member: Member, part: Component) -> simulation.Reservoir:
        capability_mw = float(part.capability_mw)
        endless_mwh = part.capability_mw * HOURS * MOST_DAYS
        energy_mwh = endless_mwh if part.energy_mwh is None else part.energy_mwh
        ordinary_mwh = self._monthly(member, "energy_mwh", energy_mwh)
        ordinary_mwh = np.maximum(ordinary_mwh - float(part.reserved_mwh or 0), 0)
        exigent_mwh = self._monthly(member, "exigent_mwh", part.exigent_mwh)
        opens = self._study.settings.exigent_storage
        return simulation.Reservoir(
            capability_mw=capability_mw,
            storage_mwh=ordinary_mwh + exigent_mwh if opens == "always" else ordinary_mwh,
            exigent_storage_mwh=exigent_mwh if opens == "shortfall" else 0.0,
            monthly_power_mw=self._monthly(member, "power_mw", part.capability_mw),
            inflow_profile=self._output_shape([part]),
            minimum_flow_mw=(
                capability_mw * self._column(part.minimum_flow_profile)
                if part.minimum_flow_profile
                else self._monthly(member, "minimum_flow_mw", part.minimum_flow_mw)
            ),
            downstream=part.downstream,
            downstream_mwh_per_mwh=float(part.downstream_mwh_per_mwh or 1),
            outages=self._outages_of(member, [part]),
            eford=_eford(part),
        )

    def _monthly(self, member: Member, column: str, otherwise: Decimal | None) -> Floats:
        """A reservoir's figure in each month: from `reservoirs`, or else the resource's own."""
        values, table = np.full(MONTHS, float(otherwise or 0)), self._study.reservoirs
        if table is not None and column in table:
            rows = table[(table["resource"] == member.id) & table[column].notna()]
            values[rows["month"].to_numpy(int) - 1] = rows[column]
        return values

    def _outages_of(
        self, member: Member, parts: list[Component], derating: float = 1.0
    ) -> simulation.Outages | None:
        """An outage is shared by capability among the components that it may belong to."""
        everything = member.description.components
        shares = {"": _share(parts, everything)}
        for technology in {part.technology for part in parts}:
            alike = [part for part in everything if part.technology == technology]
            shares[technology] = _share([p for p in parts if p.technology == technology], alike)
        scaled = {key: share * derating for key, share in sorted(shares.items())}
        return self._outages.of(member.id, scaled)

    def _output_shape(self, parts: list[Component]) -> str | None:
        """The key of the parts' joint output, with curtailment added back."""
        if not any(part.profile for part in parts):
            return None
        terms = [(part.profile, part.curtailment_profile, _share([part], parts)) for part in parts]
        is_plain = len(parts) == 1 and not parts[0].curtailment_profile
        key = str(parts[0].profile if is_plain else terms)
        if key not in self.shapes:
            self.shapes[key] = np.sum(
                [
                    share * (self._column(output, 1.0) + self._column(curtailed))
                    for output, curtailed, share in terms
                ],
                axis=0,
            )
        return key

    def _column(self, name: str | None, otherwise: float = 0.0) -> Floats:
        profiles = self._study.profiles
        if name is None or profiles is None:
            return np.full((self._history.days, HOURS), otherwise)
        return self._history.lay_out(profiles["time"], profiles[name])


def _caps_mw(member: Member) -> Floats | float | None:
    """The rules' hourly caps, and the Maximum Facility Output where it is the nameplate."""
    is_held = member.category in ("variable", "combination")
    most_mw = float(member.nameplate_mw) if is_held else np.inf
    caps = [(cap, float(cap["cap_mw"])) for cap in member.caps if cap["cap_mw"] is not None]
    if len({cap_mw for _, cap_mw in caps}) > 1:
        return np.minimum(_by_month_and_hour(caps, most_mw), most_mw)
    flat_mw = min([most_mw, *(cap_mw for _, cap_mw in caps)])
    return None if flat_mw == np.inf else flat_mw


def _by_month_and_hour(
    windows: Iterable[tuple[Mapping[str, Any], float]], otherwise: float
) -> Floats:
    table = np.full((MONTHS, HOURS), otherwise)
    for window, value in windows:
        months, hours = (np.array(window[name], dtype=int) for name in ("months", "hours"))
        table[months[:, None] - 1, hours] = value
    return table


def _eford(part: Component) -> float | None:
    """For a component whose outages are not simulated, the share of the time that it is out."""
    if part.eford is None and part.mttf_h and part.mttr_h:
        return float(part.mttr_h / (part.mttf_h + part.mttr_h))
    return _number(part.eford)


def _number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)


def _total_mw(parts: list[Component]) -> float:
    return float(sum(part.capability_mw for part in parts))


def _share(parts: list[Component], among: list[Component]) -> float:
    whole_mw = _total_mw(among)
    return _total_mw(parts) / whole_mw if whole_mw else len(parts) / len(among)
