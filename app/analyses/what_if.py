"""A study run again with its fleet, or the way it is simulated, changed."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal

import pandas as pd

from app.accreditation.chain import ResourceRating
from app.analyses import figures
from app.analyses.deployment import class_mw, held_mw, resized, shares_of, with_shares
from app.analyses.runner import Runner, UnanswerableError, with_settings, with_system
from app.analyses.schemas import Accredited, WhatIf, WhatIfRequest
from app.analyses.winter import with_winter_ratings
from app.files.faults import Fault, Faults
from app.studies.assembly.system import Assembly
from app.studies.checks.resources import GENERATORS
from app.studies.fleet import Member
from app.studies.folder.reading import with_facility_output
from app.studies.method import chain_of
from app.studies.ratings import aucap_of
from app.studies.result import StudyResult
from app.studies.study import Study

AVERAGE_MEMBER = ResourceRating(performance_adjustment=Decimal(1), assumed=True)
_OVERTAKEN = ("with no profile", "winter_capability_mw")
"""Warnings about facts that a what-if treats in its own way."""


def suppose(study: Study, asked: WhatIfRequest, runner: Runner) -> WhatIf:
    """Both runs share their random numbers, and each calibrates its own load."""
    figures.check_known(study, [*asked.resources, *asked.retire])
    present, changed = runner.assemble(study), _changed(study, asked)
    assembly = runner.assemble(changed)
    planned = {resource.id for resource in asked.planned}
    notes = _new_warnings(present.warnings, assembly.warnings)
    shares = {name: share for name, share in shares_of(present).items() if name not in planned}
    assembly, untried = _with_untried_as_average(with_shares(assembly, shares), planned)
    for elcc_class, added_mw in asked.add_mw.items():
        assembly = resized(assembly, elcc_class, class_mw(assembly, elcc_class) + added_mw)
    if asked.winter_ratings:
        assembly, note = with_winter_ratings(assembly, study.settings.summer_months)
        notes.append(note)
    before = runner.run("As it is", study, present)
    after = runner.run("As it would be", changed, assembly)
    outlook = {name: figures.accredited(after, name) for name in planned - untried.keys()}
    notes += figures.why_no_aucap(after, sorted({*outlook, *asked.resources} - {*asked.retire}))
    for name, member in untried.items():
        outlook[name] = _as_average_member(member, after, runner)
        notes.append(f"{name} has no history, so it is taken to perform as its class does.")
    was, would_be = (figures.estimates_of(each, asked.resources) for each in (before, after))
    return WhatIf(
        before=figures.figures(was),
        after=figures.figures(would_be),
        change=figures.change(was, would_be),
        planned=dict(sorted(outlook.items())),
        notes=[*notes, *figures.cautions(after)],
    )


def _changed(study: Study, asked: WhatIfRequest) -> Study:
    """A forecast fixes each class's total, so the present deployments are carried over instead."""
    retired = set(asked.retire)
    resources = [*(each for each in study.resources if each.id not in retired), *asked.planned]
    for name, count in Counter(resource.id for resource in resources).items():
        if count > 1:
            raise UnanswerableError(f"there is a resource {name} already; retire it or rename one")

    def kept(table: pd.DataFrame | None) -> pd.DataFrame | None:
        rows = None if table is None else table[~table["resource"].isin(retired)]
        return None if rows is None or rows.empty else rows

    changed = replace(
        with_settings(study, block_days=asked.block_days or study.settings.block_days),
        resources=resources,
        outages=kept(study.outages),
        reservoirs=kept(study.reservoirs),
        forecast=None,
    )
    faults = Faults()
    changed = with_facility_output(changed, faults)
    return replace(changed, warnings=(*study.warnings, *faults.warnings))


def _new_warnings(old: Collection[Fault], new: Collection[Fault]) -> list[str]:
    causes = [warning.cause for warning in new if warning not in old]
    return [cause for cause in causes if not any(text in cause for text in _OVERTAKEN)]


def _lacks_history(member: Member) -> bool:
    return any(
        category in GENERATORS and not (part.profile or part.mttf_h)
        for part, category in member.parts
    )


def _with_untried_as_average(
    assembly: Assembly, planned: Collection[str]
) -> tuple[Assembly, dict[str, Member]]:
    """A planned generator with no history would never fail, so its class grows in its place."""
    untried = {m.id: m for m in assembly.members if m.id in planned and _lacks_history(m)}
    assembly = with_system(
        replace(assembly, members=[m for m in assembly.members if m.id not in untried]),
        resources=tuple(each for each in assembly.system.resources if each.id not in untried),
    )
    for name, member in untried.items():
        elcc_class, totals = str(member.elcc_class), held_mw(assembly)
        is_like_its_class = member.category in GENERATORS and elcc_class in totals
        if not (is_like_its_class and member.classified.outputs["class_rated"]):
            raise UnanswerableError(
                f"{name} needs a profile, or mttf_h and mttr_h: it has no class whose members "
                "could show how it would perform"
            )
        added_mw = float(member.nameplate_mw) * member.offered_fraction
        assembly = resized(assembly, elcc_class, totals[elcc_class] + added_mw)
    return assembly, untried


def _as_average_member(member: Member, result: StudyResult, runner: Runner) -> Accredited:
    ratings = replace(result.ratings, resources={member.id: AVERAGE_MEMBER})
    chain = chain_of(result.study.settings, runner.other_readings)
    rated = result.found.classes.get(str(member.elcc_class))
    rating = rated and rated.rating
    outputs = aucap_of(member, ratings, chain) if rating else {}
    return Accredited(
        elcc_class=member.elcc_class,
        nameplate_mw=member.nameplate_mw,
        rating=figures.figure(rating) if rating else None,
        performance_adjustment=AVERAGE_MEMBER.performance_adjustment,
        aucap_mw=outputs.get("aucap_mw"),
        aucap_factor=outputs.get("aucap_factor"),
    )
