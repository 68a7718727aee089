"""Facts of resources that the simulation could not honour, or would have to assume."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from app.files.faults import Faults, quoted
from app.resources.description import Component, Description
from app.studies.fleet import Member
from app.studies.study import Study

GENERATORS = {"variable", "unlimited"}
RESERVOIR = "combination"
"""The category of a reservoir standing alone."""
STORAGE = ("battery", "pumped_storage")

# A fact that shapes the simulation, and the categories of component on which it can.
APPLIES_TO = {
    "energy_mwh": {"limited_duration", RESERVOIR},
    "reserved_mwh": {"limited_duration", RESERVOIR},
    "profile": {*GENERATORS, RESERVOIR},
    "curtailment_profile": GENERATORS,
    "planned_outage_weeks": GENERATORS,
    "mttf_h": {*GENERATORS, "limited_duration", RESERVOIR},
    "eford": {*GENERATORS, "limited_duration", RESERVOIR},
    "exigent_mwh": {RESERVOIR},
    "minimum_flow_mw": {RESERVOIR},
    "minimum_flow_profile": {RESERVOIR},
    "downstream": {RESERVOIR},
}
NEEDS = {
    "mttf_h": "mttr_h",
    "mttr_h": "mttf_h",
    "curtailment_profile": "profile",
    "downstream_mwh_per_mwh": "downstream",
}
PROFILE_COLUMNS = ("profile", "curtailment_profile", "minimum_flow_profile")
ROUNDING = 1e-9


def check_members(study: Study, members: list[Member], faults: Faults) -> None:
    with_outages = set() if study.outages is None else set(study.outages["resource"].unique())
    notes: dict[str, list[str]] = defaultdict(list)
    for member in members:
        for at, (part, category) in enumerate(member.parts):
            for cause in _contradictions(member, part, category, member.id in with_outages):
                faults.add(*study.origin.resource(member.id, at), f"{member.id}: {cause}")
        for note in dict.fromkeys(_notes(member, member.id in with_outages)):
            notes[note].append(member.id)
    for note, ids in notes.items():
        warn_of(study, ids, note, faults)


def warn_of(study: Study, ids: list[str], note: str, faults: Faults) -> None:
    """One warning for all the resources that earn it."""
    who = ids[0] if len(ids) == 1 else f"{ids[0]} and {len(ids) - 1:,} more"
    faults.warn(*study.origin.resource(ids[0]), f"{who}: {note}")


def _contradictions(
    member: Member, part: Component, category: str, has_outages: bool
) -> Iterator[str]:
    for name, categories in APPLIES_TO.items():
        if getattr(part, name) and category not in categories:
            yield f"{name} would be ignored, as it does not apply to this {part.technology}"
    for name, other in NEEDS.items():
        if getattr(part, name) and not getattr(part, other):
            yield f"{name} is given without {other}"
    if member.category in GENERATORS and part.eford and not _varies(part, has_outages):
        yield "eford does not say when a generator is out; give mttf_h and mttr_h, or outages"
    if member.category == "variable" and len(member.parts) > 1 and _has_own_outages(part):
        yield "the components of a variable resource share one shape, so give it outages instead"
    if member.category == "combination" and part.planned_outage_weeks:
        yield "planned_outage_weeks would be ignored, as a hybrid's outages are not simulated"
    is_hybrid_store = member.category == "combination" and part.technology in STORAGE
    if is_hybrid_store and member.description.grid_charging is None:
        yield "a hybrid needs grid_charging, to say whether its store may charge from the grid"
    if member.description.energy_only and member.description.offered_fraction:
        yield "an Energy Resource (energy_only) has no offered_fraction"


def _varies(part: Component, has_outages: bool) -> bool:
    return bool(has_outages or part.profile or part.mttf_h)


def _has_own_outages(part: Component) -> bool:
    return bool(part.mttf_h or part.planned_outage_weeks)


def _notes(member: Member, has_outages: bool) -> Iterator[str]:
    resource = member.description
    for part, category in member.parts:
        if part.technology in STORAGE and part.efficiency is None:
            yield "efficiency is blank, so charging is taken to lose nothing"
        if part.technology not in STORAGE and part.efficiency not in (None, 1):
            yield "efficiency has no effect, as only storage charges"
        if part.technology != "solar" and (part.tracking_dc_mw or part.fixed_dc_mw):
            yield "tracking_dc_mw and fixed_dc_mw have no effect, as it is not solar"
        if part.winter_capability_mw is not None:
            yield "winter_capability_mw has no effect but in a what-if with winter ratings"
        if category == "variable" and not _varies(part, has_outages):
            yield "with no profile, it is taken to run at its full capability in every hour"
        if member.category in GENERATORS and part.eford and _varies(part, has_outages):
            yield "eford has no effect, as its outages are simulated"
    if resource.duration_hours and member.classified.outputs["duration_hours"] is None:
        yield "duration_hours has no effect, as no component is of limited duration"
    if resource.grid_charging is False and member.category == "limited_duration":
        yield "grid_charging has no effect: a store that stands alone charges from the grid"


def check_profiles(study: Study, faults: Faults) -> None:
    file = study.origin.file("profiles")
    profiles = study.profiles
    known = set() if profiles is None else set(profiles.columns) - {"time"}
    used, outputs = set(), set()
    for resource in study.resources:
        for at, part in enumerate(resource.components):
            names = {column: name for column in PROFILE_COLUMNS if (name := getattr(part, column))}
            used |= set(names.values())
            for column, name in names.items():
                if name not in known:
                    where = "no profiles table" if profiles is None else f"no such column in {file}"
                    cause = f"{resource.id}: {column} is {quoted(name)}, but there is {where}"
                    faults.add(*study.origin.resource(resource.id, at), cause)
            # A flood may bring a reservoir more than its turbines can take.
            if names and part.technology != "reservoir_hydro" and known >= set(names.values()):
                outputs.add(tuple(names.values()))
    if profiles is None:
        return
    for columns in sorted(outputs):
        total = profiles[list(columns)].sum(axis="columns")
        over = total[total > 1 + ROUNDING]
        for row, fraction in over.items():
            cause = f"{' + '.join(columns)} is {fraction:g}, but output is a fraction from 0 to 1"
            faults.add(file, int(str(row)), cause)
    if unused := sorted(known - used):
        faults.warn(file, None, f"no resource uses {', '.join(unused[:10])}")


def check_outages(study: Study, members: list[Member], faults: Faults) -> None:
    outages = study.outages
    if outages is None:
        return
    file, rows = study.origin.file("outages"), outages.index.to_numpy()
    ids, lost_mw = outages["resource"].astype("category"), outages["unavailable_mw"].to_numpy()

    def refuse(wrong: object, cause: str) -> None:
        faults.add_where(file, rows, np.asarray(wrong), lambda at: f"{ids.iloc[at]}: {cause}")

    # A resource whose own row has a fault is not among the study's, but is not unknown.
    known = {*study.origin.component_rows, *(resource.id for resource in study.resources)}
    refuse(~ids.isin(known), f"the resource is unknown: {study.origin.file('resources')} lacks it")
    refuse(outages["end"] < outages["start"], "the outage's end is before its start")
    demand = [member.id for member in members if member.category == "demand"]
    refuse(ids.isin(demand), "demand response has no outages, so this would be ignored")
    most_mw = _capabilities_mw(study.resources)
    keys = ids
    if "technology" in outages:
        keys = outages["resource"] + ("/" + outages["technology"]).fillna("")
    limit_mw = keys.map(most_mw).to_numpy(float)
    refuse(np.isnan(limit_mw) & ids.isin(most_mw), "it has no component of that technology")
    faults.add_where(
        file,
        rows,
        lost_mw > limit_mw * (1 + ROUNDING),
        lambda at: (
            f"{ids.iloc[at]}: unavailable_mw is {lost_mw[at]:g}, "
            f"above its capability of {limit_mw[at]:g} MW"
        ),
    )
    if len(twice := rows[outages.duplicated()]):
        cause = f"a row that repeats another adds to it: there are {len(twice):,}"
        faults.warn(file, twice.min(), cause)


def _capabilities_mw(resources: list[Description]) -> dict[str, float]:
    """By `id` and by `id/technology`. No id holds a slash."""
    totals: dict[str, float] = defaultdict(float)
    for resource in resources:
        for part in resource.components:
            totals[resource.id] += float(part.capability_mw)
            totals[f"{resource.id}/{part.technology}"] += float(part.capability_mw)
    return dict(totals)
