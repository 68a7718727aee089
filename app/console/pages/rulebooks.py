from collections import defaultdict
from pathlib import PurePosixPath
from typing import Any

from fastapi import Request, Response

import rules
from app.console import differences, fact_forms
from app.console.guard import Posted, back_to, console_router
from app.console.rendering import page
from app.console.roles import mirrors
from app.decisions.routes import get_decision
from app.errors import InvalidInputError
from app.fields import Name
from app.readings.routes import list_readings
from app.rulebooks import routes as api
from app.rulebooks.schemas import WhatIf
from app.web.routing import Reading

router = console_router()

TRIAL = "/rulebooks/{rulebook}/rules/{rule}/try"


@router.get("/rulebooks", openapi_extra=mirrors(api.list_rulebooks, list_readings))
def rulebooks_page(request: Request, session: Reading) -> Response:
    readings = list_readings(session).items
    return page(request, "rulebooks.html", books=rules.shipped_rulebooks(), readings=readings)


@router.get("/rulebooks/differences", openapi_extra=mirrors(api.get_rule))
def differences_page(request: Request, before: Name, after: Name) -> Response:
    old, new = _book(before), _book(after)
    return page(
        request,
        "differences.html",
        books=rules.shipped_rulebooks(),
        before=old,
        after=new,
        found=differences.between(old, new),
    )


@router.get("/rulebooks/{rulebook}", openapi_extra=mirrors(api.get_rule))
def rulebook_page(request: Request, rulebook: str) -> Response:
    book, subjects = _book(rulebook), defaultdict(list)
    for rule in book.rules.values():
        subjects[PurePosixPath(rule.definition.file).stem].append(rule)
    return page(request, "rulebook.html", book=book, subjects=subjects)


@router.get("/rulebooks/{rulebook}/rules/{rule}", openapi_extra=mirrors(api.get_rule))
def rule_page(request: Request, rulebook: str, rule: str) -> Response:
    others = [one for one in rules.shipped_rulebooks() if one.id != rulebook and rule in one.rules]
    described = api.get_rule(rulebook, rule)
    return page(request, "rule.html", book=_book(rulebook), rule=described, others=others)


@router.get(TRIAL, openapi_extra=mirrors(api.evaluate_rule, get_decision))
def trial_form(
    request: Request, session: Reading, rulebook: str, rule: str, decision: str | None = None
) -> Response:
    """Blank, or filled in with a decision's facts."""
    book = _book(rulebook)
    year = rules.DeliveryYear.containing(session.today)
    year, facts = min(year, book.header.last_year or year), {}
    if decision:
        made = get_decision(session, decision)
        if made.rule != rule:
            raise InvalidInputError(f"decision: it was made by the rule {made.rule}")
        year, facts = made.delivery_year, book.accepted(rule, made.inputs)
    form = {"book": book, "rule": book.describe(rule), "year": year, "facts": facts}
    return page(request, "trial.html", **form, answer=None)


@router.post(TRIAL, openapi_extra=mirrors(api.evaluate_rule))
def trial_page(
    request: Request, session: Reading, rulebook: str, rule: str, posted: Posted
) -> Response:
    described = api.get_rule(rulebook, rule)
    year, facts = posted.get("delivery_year", ""), fact_forms.read(described["inputs"], posted)
    form: dict[str, Any] = {"book": _book(rulebook), "rule": described, "year": year}
    with back_to("trial.html", **form, facts=facts, answer=None):
        asked = WhatIf(delivery_year=year, rulebook=rulebook, facts=facts)
        answer = api.evaluate_rule(session, rule, asked)
    return page(request, "trial.html", **form, facts=facts, answer=answer)


def _book(rulebook_id: str) -> rules.Rulebook:
    try:
        return rules.shipped_rulebook(rulebook_id)
    except rules.UnknownRulebookError as error:
        raise api.RulebookNotFoundError(str(error)) from None
