"""Each resource of a study as the rules see it: its class, its size and its caps."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Any

import rules
from app.accreditation.chain import Chain
from app.files.faults import Faults
from app.resources.description import Component, Description
from app.studies.method import BriefChain, chain_of
from app.studies.study import Study

Facts = dict[str, Any]


@dataclass(frozen=True)
class Member:
    description: Description
    facts: Facts
    """With stand-ins for those that are missing and cannot change this study."""
    classified: rules.Decision
    sized: rules.Decision
    caps: list[dict[str, Any]]
    """Each has `months`, `hours` and `cap_mw`."""

    @property
    def id(self) -> str:
        return self.description.id

    @property
    def category(self) -> str:
        return str(self.classified.outputs["category"])

    @property
    def elcc_class(self) -> str | None:
        """An Energy Resource is in no class."""
        return None if self.description.energy_only else self.classified.outputs["elcc_class"]

    @cached_property
    def parts(self) -> list[tuple[Component, str]]:
        """Each component with the category that it has standing alone."""
        categories = [alone["category"] for alone in self.classified.outputs["components"]]
        return list(zip(self.description.components, categories, strict=True))

    @property
    def nameplate_mw(self) -> Decimal:
        """What its rating multiplies."""
        basis = "icap_mw" if self.category == "unlimited" else "effective_nameplate_mw"
        return Decimal(self.sized.outputs[basis])

    @property
    def icap_mw(self) -> Decimal | None:
        """None for a Demand Resource, and where the CIRs are not known."""
        return None if self.description.cir_mw is None else self.sized.outputs["icap_mw"]

    @property
    def offered_fraction(self) -> float:
        offered = self.description.offered_fraction
        return 1.0 if offered is None else float(offered)


def assess(study: Study, faults: Faults, other_readings: Collection[str] = ()) -> list[Member]:
    """A member for each resource that the rules can judge, and a fault for each other."""
    chain, settings = BriefChain.of(chain_of(study.settings, other_readings)), study.settings
    members = []
    for resource in study.resources:
        try:
            spelt = resource.model_dump_json(exclude_none=True, exclude={"id", "name", "provider"})
            judged = _judge(spelt, chain, settings.method, settings.winter_cap)
        except rules.MissingFactsError as error:
            needed = ", ".join(_column(fact) for fact in error.facts)
            cause = f"{resource.id}: the rules cannot judge it without {needed}"
            faults.add(*study.origin.resource(resource.id), cause)
        except (rules.InvalidFactsError, rules.OutsideRulebookError) as error:
            faults.add(*study.origin.resource(resource.id), f"{resource.id}: {error}")
        else:
            members.append(Member(resource, *judged))
    return members


def _column(fact: str) -> str:
    """`components[0].fuel` is the column `fuel`."""
    return fact.rpartition(".")[2]


# Many units are alike, and a study is checked, run and varied with the same resources.
@lru_cache(maxsize=2**15)
def _judge(
    spelt: str, chain: Chain, method: str, winter_cap: str
) -> tuple[Facts, rules.Decision, rules.Decision, list[dict[str, Any]]]:
    resource = Description(id="any", **json.loads(spelt))
    is_accredited = method != "adequacy" and not resource.energy_only
    facts = _with_stand_ins(resource, method if is_accredited else "adequacy")
    classified = chain.classify(facts)
    sized = chain.size(facts, classified)
    known = resource.facts() if is_accredited else facts
    if winter_cap == "rights" and "cir_mw" in known:
        rights_mw = max(known["cir_mw"], known.get("transitional_mw", 0))
        known = {"winter_deliverability_mw": rights_mw, **known}
    caps = chain.decide("hourly_caps", {**known, **classified.outputs, **sized.outputs})
    return facts, classified, sized, caps.outputs["caps"]


def _with_stand_ins(resource: Description, method: str) -> Facts:
    """The rules always give a class and an ICAP, though only the marginal method uses them all.

    A stand-in never binds, and nothing that rests on one is reported.
    """
    facts = resource.facts()
    if method == "marginal":
        return facts
    whole_mw = sum(component.capability_mw for component in resource.components)
    stand_ins: Facts = {"cir_mw": whole_mw}
    panels: Facts = {}
    if method == "adequacy":
        stand_ins["mfo_mw"] = whole_mw
        panels = {"tracking_dc_mw": 0, "fixed_dc_mw": 0}
    components = [panels | _fuel_stand_in(part) | part for part in facts["components"]]
    return stand_ins | facts | {"components": components}


def _fuel_stand_in(component: Facts) -> Facts:
    """None for an engine or turbine that cannot run all day: on landfill gas it is variable."""
    matters = component.get("runs_24h") is False and component["technology"] != "other"
    return {} if matters else {"fuel": "other"}
