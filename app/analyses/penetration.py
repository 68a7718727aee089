"""A class's rating against how much of it the system holds."""

from app.analyses import figures
from app.analyses.deployment import class_mw, resized, shares_of
from app.analyses.runner import NO_ANSWER, Runner
from app.analyses.schemas import Penetration, PenetrationPoint, PenetrationRequest
from app.studies.result import StudyResult
from app.studies.study import Study

MULTIPLES = (0.5, 1, 2, 4, 8)


def sweep(study: Study, asked: PenetrationRequest, runner: Runner) -> Penetration:
    """The rest of the fleet stays, and the load is calibrated again at each size."""
    figures.check_rated(study)
    assembly, name = runner.assemble(study), asked.elcc_class
    present_mw = class_mw(assembly, name)
    points: list[PenetrationPoint] = []
    sizes_warned: dict[str, list[str]] = {}
    for total_mw in sorted(set(asked.totals_mw or (present_mw * each for each in MULTIPLES))):
        try:
            result = runner.run(f"{total_mw:,.0f} MW", study, resized(assembly, name, total_mw))
        except NO_ANSWER as error:
            points.append(PenetrationPoint(total_mw=total_mw, cause=str(error)))
            continue
        found, aucap_mw = figures.figures(figures.estimates_of(result)), _aucap_mw(result, name)
        points.append(PenetrationPoint(total_mw=total_mw, figures=found, class_aucap_mw=aucap_mw))
        for text in figures.cautions(result):
            sizes_warned.setdefault(text, []).append(f"{total_mw:,.0f} MW")
    notes = [f"At {', '.join(sizes)}: {text}" for text, sizes in sizes_warned.items()]
    return Penetration(elcc_class=name, present_mw=present_mw, points=points, notes=notes)


def _aucap_mw(result: StudyResult, elcc_class: str) -> float | None:
    shares, total_mw = shares_of(result.assembly), 0.0
    for member in result.assembly.members:
        if member.elcc_class == elcc_class and shares[member.id]:
            aucap_mw = result.accredited[member.id]["aucap_mw"]
            if aucap_mw is None:
                return None
            total_mw += shares[member.id] * float(aucap_mw)
    return total_mw
