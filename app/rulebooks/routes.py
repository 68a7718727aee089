from typing import Any

import rules
from app.callers import Role
from app.decisions import service as decisions
from app.errors import NotFoundError
from app.rulebooks.schemas import Evaluation, RulebookOut, RuleOut, WhatIf
from app.web.paging import Page
from app.web.routing import Reading, allow, subject_router

router = subject_router("Rules")


class RulebookNotFoundError(NotFoundError):
    pass


@router.get("/rulebooks", openapi_extra=allow(*Role))
def list_rulebooks() -> Page[RulebookOut]:
    """The rulebooks of this version, with the names of their rules."""
    return Page(
        items=[
            RulebookOut(id=book.id, title=book.title, hash=book.digest, rules=sorted(book.rules))
            for book in rules.shipped_rulebooks()
        ]
    )


@router.get(
    "/rulebooks/{rulebook}/rules/{rule}", response_model=RuleOut, openapi_extra=allow(*Role)
)
def get_rule(rulebook: str, rule: str) -> dict[str, Any]:
    """A rule's facts, steps, outputs and citations."""
    for book in rules.shipped_rulebooks():
        if book.id == rulebook:
            return book.describe(rule)
    raise RulebookNotFoundError(f"there is no rulebook {rulebook!r}")


@router.post("/rules/{rule}/evaluate", openapi_extra=allow(*Role))
def evaluate_rule(session: Reading, rule: str, body: WhatIf) -> Evaluation:
    """Apply a rule to facts of your own. Nothing is stored. A missing fact is refused by name."""
    draft = decisions.decide(
        session, rule, body.facts, body.delivery_year, rulebook_id=body.rulebook
    )
    return Evaluation(**draft.body, rulebook=draft.rulebook.id, rulebook_hash=draft.rulebook.digest)
