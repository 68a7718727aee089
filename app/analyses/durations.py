"""What a store's AUCAP would be in each duration class that its owner could elect."""

from dataclasses import replace

from app.analyses import figures
from app.analyses.deployment import shares_of, with_shares
from app.analyses.runner import Runner, UnanswerableError
from app.analyses.schemas import Duration, Durations, DurationsRequest, Figure
from app.files.faults import FaultyFileError
from app.studies.method import chain_of, method_of
from app.studies.result import StudyResult
from app.studies.study import Study

NOTE = (
    "Each class is a whole study in which this resource alone has moved. The error of a gain is "
    "that of the ratings. Whether and when the owner may elect is not judged here."
)


def compare(study: Study, asked: DurationsRequest, runner: Runner) -> Durations:
    name = asked.resource_id
    figures.check_rated(study)
    figures.check_known(study, [name])
    assembly = runner.assemble(study)
    member = next(member for member in assembly.members if member.id == name)
    own_hours = member.classified.outputs["duration_hours"]
    if own_hours is None or member.elcc_class is None:
        raise UnanswerableError(f"{name} is in no duration class, so it has none to choose")
    present = runner.run("Its present class", study, assembly)
    classes = method_of(chain_of(study.settings, runner.other_readings))["duration_classes"]
    options = []
    for hours in sorted({own_hours, *classes}):
        known = {"duration_hours": hours, "is_current": hours == own_hours}
        try:
            result = present if hours == own_hours else _elected(present, name, hours, runner)
        except FaultyFileError as error:
            options.append(Duration(**known, cause=str(error)))
            continue
        options.append(
            Duration(
                **known,
                accredited=figures.accredited(result, name),
                gain_mw=_gain_mw(present, result, name),
                cause=next(iter(figures.why_no_aucap(result, [name])), None),
            )
        )
    gains = {o.duration_hours: (o.gain_mw.mean, o.is_current) for o in options if o.gain_mw}
    return Durations(
        resource_id=name,
        options=options,
        best_hours=max(gains, key=gains.__getitem__, default=None),
        notes=[NOTE, *figures.cautions(present)],
    )


def _elected(present: StudyResult, name: str, hours: int, runner: Runner) -> StudyResult:
    """A forecast fixes each class's total, so the present deployments are carried over instead."""
    resources = [
        resource.model_copy(update={"duration_hours": hours}) if resource.id == name else resource
        for resource in present.study.resources
    ]
    study = replace(present.study, resources=resources, forecast=None)
    assembly = with_shares(runner.assemble(study), shares_of(present.assembly))
    return runner.run(f"{hours} hours", study, assembly)


def _gain_mw(present: StudyResult, elected: StudyResult, name: str) -> Figure | None:
    """AUCAP is taken to be in proportion to the rating, which overstates the error under a cap."""
    gain_mw, terms = 0.0, []
    for sign, result in ((-1, present), (1, elected)):
        aucap_mw, rating = result.accredited[name]["aucap_mw"], figures.rating_of(result, name)
        if aucap_mw is None or rating is None:
            return None
        gain_mw += sign * float(aucap_mw)
        terms.append((sign * float(aucap_mw) / (rating.mean or 1), rating))
    return Figure(mean=gain_mw, stderr=figures.weighted_sum(terms).stderr)
