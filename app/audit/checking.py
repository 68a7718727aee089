"""Checks a log one record at a time, whether it comes from the database or from a bundle."""

import hashlib
import json
from collections import deque
from collections.abc import Mapping
from typing import Any

import rules
from app.accreditation.figures import CHAIN_RULES, figures
from app.audit.schemas import Verification
from app.decisions import drafts
from app.decisions.hashing import GENESIS, chain_hash, decision_digest

Json = Mapping[str, Any]

_SHARED = (
    "resource_id",
    "delivery_year",
    "rulebook",
    "rulebook_hash",
    "engine_version",
    "recorded_by",
)


class BrokenLogError(Exception):
    """Its message names the first record that is altered or missing."""


class Checker:
    def __init__(self, saved_head: str | None = None, *, replay: bool = False) -> None:
        number, _, saved_hash = (saved_head or f"0:{GENESIS}").partition(":")
        self._saved_sequence, self._saved_hash = int(number), saved_hash
        self._has_saved_head, self._replay = saved_head is not None, replay
        self.sequence, self.hash = 0, GENESIS
        self.texts: dict[str, Json] = {}
        self._rulebooks: dict[str, rules.Rulebook] = {}
        self._steps: deque[Json] = deque(maxlen=len(CHAIN_RULES))
        self._last_accreditation_id = 0
        self._counts = dict.fromkeys(("decisions", "accreditations", "replayed", "left_out"), 0)

    def start_after(self, sequence: int, head_hash: str) -> None:
        if self._has_saved_head and self._saved_sequence < sequence:
            raise BrokenLogError(
                f"the saved head is decision {self._saved_sequence}, and this bundle starts after "
                f"decision {sequence}: check it against a later head"
            )
        self._advance(sequence, head_hash)

    def rulebook(self, text: Json) -> None:
        spelt = json.dumps([text["rulebook"], text["sources"]])
        if hashlib.sha256(spelt.encode()).hexdigest() != text["hash"]:
            raise BrokenLogError(f"the rulebook text {text['hash']} has been altered")
        self.texts[text["hash"]] = text

    def decision(self, decision: Json, accreditation: Json | None) -> None:
        name = f"decision {decision['sequence']} ({decision['id']})"
        is_sealed = decision["hash"] == chain_hash(decision["previous_hash"], decision["digest"])
        if not is_sealed or decision_digest(decision) != decision["digest"]:
            self._expect(min(decision["sequence"], self.sequence + 1))
            raise BrokenLogError(f"{name} has been altered")
        self._expect(decision["sequence"])
        if decision["previous_hash"] != self.hash:
            raise BrokenLogError(
                f"{name} does not follow decision {self.sequence}: one of them has been rewritten"
            )
        if decision["rulebook_hash"] not in self.texts:
            raise BrokenLogError(f"the rulebook text of {name} is missing")
        if self._replay and drafts.was_applied(decision["trace"]):
            self._make_again(name, decision)
        self._follow_chain(name, decision, accreditation)
        self._counts["decisions"] += 1
        self._advance(decision["sequence"], decision["hash"])

    def link(self, sequence: int, digest: str) -> None:
        self._expect(sequence)
        self._counts["left_out"] += 1
        self._advance(sequence, chain_hash(self.hash, digest))

    def finish(self) -> None:
        self._expect_no_open_chain()
        if self.sequence < self._saved_sequence:
            raise BrokenLogError(
                f"decision {self.sequence + 1} is missing: the log has been cut short of the "
                f"saved head, decision {self._saved_sequence}"
            )

    def result(self, fault: BrokenLogError | None = None) -> Verification:
        return Verification(
            whole=fault is None,
            fault=None if fault is None else str(fault),
            head=f"{self.sequence}:{self.hash}",
            **self._counts,
        )

    def _expect(self, sequence: int) -> None:
        if sequence > self.sequence + 1:
            raise BrokenLogError(f"decision {self.sequence + 1} is missing")
        if sequence <= self.sequence:
            raise BrokenLogError(f"decision {sequence} is out of its place")

    def _advance(self, sequence: int, head_hash: str) -> None:
        if sequence == self._saved_sequence and head_hash != self._saved_hash:
            raise BrokenLogError(
                f"decision {sequence} does not have the saved hash: the log has been rewritten "
                "at or before it"
            )
        self.sequence, self.hash = sequence, head_hash

    def _make_again(self, name: str, decision: Json) -> None:
        text = self.texts[decision["rulebook_hash"]]
        try:
            if text["hash"] not in self._rulebooks:
                self._rulebooks[text["hash"]] = rules.Rulebook(text["rulebook"], text["sources"])
            again = drafts.attempt(
                self._rulebooks[text["hash"]],
                decision["rule"],
                decision["inputs"],
                rules.DeliveryYear.parse(decision["delivery_year"]),
                decision["other_readings"],
            )
        except rules.RuleError as error:
            raise BrokenLogError(f"{name} does not replay: {error}") from None
        if again.body["outputs"] != decision["outputs"]:
            raise BrokenLogError(f"{name} does not replay: its inputs give {again.explanation}")
        self._counts["replayed"] += 1

    def _follow_chain(self, name: str, decision: Json, accreditation: Json | None) -> None:
        """The steps of an accreditation stand together in the log, and its row ends them."""
        if self._steps and self._steps[-1]["id"] not in decision["rests_on"]:
            self._expect_no_open_chain()
        if decision["rule"] in CHAIN_RULES and decision["resource_id"] is not None:
            self._steps.append(decision)
        if accreditation is None:
            return
        altered = _disagreements(accreditation, [*self._steps]) if self._steps else ["decision_id"]
        if accreditation["id"] <= self._last_accreditation_id:
            altered.append("id")
        if altered:
            raise BrokenLogError(
                f"accreditation {accreditation['id']} of {accreditation['resource_id']!r} has been "
                f"altered: it disagrees with {name} on {', '.join(altered)}"
            )
        self._steps.clear()
        self._last_accreditation_id = accreditation["id"]
        self._counts["accreditations"] += 1

    def _expect_no_open_chain(self) -> None:
        if self._steps and (last := self._steps[-1])["outcome"] != "decided":
            raise BrokenLogError(
                f"the accreditation of {last['resource_id']!r} by decision {last['sequence']} "
                f"({last['id']}) is missing"
            )
        if len(self._steps) > 1:
            raise BrokenLogError(f"decision {self._steps[-1]['sequence'] + 1} is missing")
        self._steps.clear()


def _disagreements(accreditation: Json, steps: list[Json]) -> list[str]:
    last = steps[-1]
    expected = figures(last["outcome"], steps) | {name: last[name] for name in _SHARED}
    expected["decision_id"] = last["id"]
    # A chain that stopped early may never have taken the CIRs.
    for step in steps:
        if "cir_mw" in step["inputs"] or step["rule"] == "accredited_ucap":
            expected["cir_mw"] = step["inputs"].get("cir_mw")
    altered = [name for name, value in expected.items() if accreditation[name] != value]
    if last["outcome"] != "withdrawn" and accreditation["posting_id"] not in last["fact_ids"]:
        altered.append("posting_id")
    return altered
