"""Gathers the report's sections and fills its template."""

from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined

from app.errors import ConflictError
from app.reports import assumptions, event, forecast, ratings, risk, wording
from app.reports.change import Earlier, compare
from app.reports.findings import findings, key_figures, warnings
from app.reports.wording import Json
from app.studies.printing import NOT_PJM

_PARTS = ("assumptions", "forecast", "risk", "settings", "unrated_classes", "worst_event")
"""What the report needs beyond the fixed fields of a result. A stored result is never rewritten."""

_TEMPLATES = Environment(
    loader=PackageLoader("app.reports"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters |= {
    "day": wording.day,
    "figures": wording.figures,
    "label": wording.label,
    "listed": wording.listed,
    "percent": wording.percent,
    "points": wording.points,
    "share": wording.share,
    "signed": wording.signed,
    "spread": wording.spread,
}
_TEMPLATES.tests["rough"] = ratings.is_rough


class OutdatedResultError(ConflictError):
    pass


def page(result: Json, previous: Json | None) -> str:
    if missing := [part for part in _PARTS if part not in result]:
        raise OutdatedResultError(
            f"this result is from an earlier version of aucap, and lacks "
            f"{wording.listed(missing)}. For a report, download the study's inputs and run them "
            "with `aucap study run --report`"
        )
    change = None if previous is None else compare(result, Earlier.model_validate(previous))
    return _TEMPLATES.get_template("report.html").render(
        result=result,
        version=version("aucap"),
        not_pjm=NOT_PJM,
        rough_stderr=ratings.ROUGH_STDERR,
        key_figures=key_figures(result),
        findings=list(findings(result, change)),
        warnings=warnings(result),
        inputs=assumptions.inputs(result),
        assumptions=list(assumptions.rows(result)),
        ratings=ratings.table(result),
        change=change,
        forecast=forecast.outlook(result),
        risk=risk.breakdown(result),
        event=event.story(result),
    )
