"""What an accreditation says, read off its decisions. Writer and auditor both come here."""

from collections.abc import Mapping, Sequence
from typing import Any

CHAIN_RULES = frozenset(
    {"elcc_class", "installed_capacity", "applicable_floors", "accredited_ucap"}
)
OUTPUTS = "elcc_class", "effective_nameplate_mw", "icap_mw", "aucap_mw", "aucap_factor"


def figures(status: str, steps: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """The steps are the bodies of its decisions, in order. They and the answer are JSON."""
    outputs = {name: value for step in steps for name, value in step["outputs"].items()}
    last = steps[-1]
    return {
        "status": status,
        **{name: outputs.get(name) for name in OUTPUTS},
        "adjustment_assumed": bool(last["inputs"].get("adjustment_assumed")),
        "reason": last["explanation"] if outputs.get("aucap_mw") is None else None,
        "contested": sorted({reading for step in steps for reading in step["contested"]}),
    }
