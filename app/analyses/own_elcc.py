"""Each resource's own marginal ELCC, beside the value that its class gives it."""

from collections.abc import Mapping
from typing import Any

from app.analyses.schemas import OwnElcc, OwnElccs
from app.errors import InvalidInputError

Json = Mapping[str, Any]


class NotMarginalError(InvalidInputError):
    pass


def check_marginal(method: str) -> None:
    if method != "marginal":
        raise NotMarginalError(f"only a marginal study gives marginal ELCC, and this is {method}")


def own_elccs(result: Json) -> OwnElccs:
    """`result` is what `StudyResult.to_json` gives."""
    check_marginal(result["method"])
    return OwnElccs(
        resources={
            name: OwnElcc(
                elcc_class=entry["elcc_class"],
                nameplate_mw=entry["nameplate_mw"],
                marginal_elcc=entry["marginal_elcc"],
                class_based=_class_based(entry, result["classes"]),
                aucap_mw=entry["aucap_mw"],
            )
            for name, entry in sorted(result["resources"].items())
        },
        notes=result["warnings"],
    )


def _class_based(entry: Json, classes: Json) -> float | None:
    rated, adjustment = classes.get(entry["elcc_class"]), entry["performance_adjustment"]
    return None if rated is None or adjustment is None else rated["published_rating"] * adjustment
