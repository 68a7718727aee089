"""The chart from nameplate to ICAP to AUCAP, read off an accreditation's decisions."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from app.decisions.models import Decision

# By the `bound_by` of `installed_capacity`, and by the term that bound in a trace.
_CAPS = {
    "cir": "CIRs",
    "cir_mw": "CIRs",
    "transitional": "transitional capability",
    "transitional_mw": "transitional capability",
    "winter_cir_mw": "winter CIRs",
    "mfo": "Maximum Facility Output",
    "mfo_mw": "Maximum Facility Output",
    "facility_mw": "Maximum Facility Output",
    "energy": "stored energy",
    "capmods": "CAPMODs",
}


@dataclass(frozen=True)
class Rung:
    label: str
    mw: Decimal
    cap: str | None = None
    """The cap that bound, if one did."""
    uncapped_mw: Decimal | None = None
    decision: Decision | None = None


def rungs(steps: Mapping[str, Decision]) -> list[Rung]:
    """As far as the steps, by rule, had an answer."""
    sized, accredited = steps.get("installed_capacity"), steps.get("accredited_ucap")
    if sized is None or not sized.outputs:
        return []
    nameplate_mw = sum(Decimal(part["capability_mw"]) for part in sized.inputs["components"])
    is_demand = sized.outputs["icap_mw"] is None
    found = [Rung("Nominated" if is_demand else "Nameplate", Decimal(nameplate_mw))]
    if not is_demand:
        found.append(_icap(sized, found[0].mw))
    if accredited and accredited.outputs.get("aucap_mw") is not None:
        found.append(_aucap(accredited))
    return found


def _icap(sized: Decision, nameplate_mw: Decimal) -> Rung:
    icap_mw = Decimal(sized.outputs["icap_mw"])
    uncapped_mw, bound_by = Decimal(sized.outputs["uncapped_icap_mw"]), sized.outputs["bound_by"]
    if icap_mw < uncapped_mw:
        return Rung("ICAP", icap_mw, _CAPS.get(bound_by, bound_by), uncapped_mw, sized)
    if icap_mw < nameplate_mw:
        # A variable resource's "nameplate", in the rules, is its Maximum Facility Output.
        return Rung("ICAP", icap_mw, _CAPS.get(bound_by, _CAPS["mfo"]), nameplate_mw, sized)
    return Rung("ICAP", icap_mw, decision=sized)


def _aucap(accredited: Decision) -> Rung:
    aucap_mw = Decimal(accredited.outputs["aucap_mw"])
    trace = {
        entry["step"]: entry
        for entry in accredited.trace
        if (entry["kind"], entry["rule"]) == ("step", accredited.rule)
    }
    term = trace.get("aucap_mw", {}).get("bound_by")
    if term not in _CAPS:
        term = trace.get(term, {}).get("bound_by")
    rated_mw = _rated_mw(trace)
    if term in _CAPS and rated_mw and aucap_mw < rated_mw:
        return Rung("AUCAP", aucap_mw, _CAPS[term], rated_mw, accredited)
    return Rung("AUCAP", aucap_mw, decision=accredited)


def _rated_mw(trace: Mapping[str, Any]) -> Decimal | None:
    """What the ratings alone would give. Each method's rulebooks have their own step for it."""
    if "rated_mw" in trace:
        return Decimal(trace["rated_mw"]["value"])
    rated_mw = trace["rated"]["value"]["aucap_mw"] if "rated" in trace else None
    return None if rated_mw is None else Decimal(rated_mw)
