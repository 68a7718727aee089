"""The test that must prove an increase."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import date

from app.capmods import proof
from app.capmods.ledger import ledgers
from app.database.session import Session
from app.decisions.drafts import NO_ANSWER
from app.fields import plain
from app.obligations.obligation import Obligation
from app.resources.standings import NotDescribedError, Standing


def owed(
    session: Session, standings: Mapping[str, Standing], start: date, end: date
) -> Iterator[Obligation]:
    for resource_id, ledger in ledgers(session, standings).items():
        found: dict[date, Obligation] = {}
        cut_back = {capmod.source_id for capmod in ledger.capmods}
        for line in ledger.increases():
            # A resource whose facts have since gone is already listed as undetermined.
            with suppress(NotDescribedError, *NO_ANSWER):
                draft = proof.judge(session, line, end)
                due_on = draft.outputs["due_on"]
                if due_on and start <= due_on <= end:
                    title = f"Prove an ICAP of {plain(line.after_mw)} MW by a test"
                    met = draft.outcome == "proved" or line.capmod.id in cut_back
                    citation = draft.rulebook.rule(draft.rule).citation
                    found[due_on] = Obligation(
                        resource_id, "capmod_test", title, due_on, citation, met
                    )
        yield from found.values()
