from fastapi import APIRouter

from app.console.pages import (
    assets,
    decisions,
    fleet,
    not_found,
    resources,
    rulebooks,
    sign_in,
    studies,
)

router = APIRouter(include_in_schema=False)

for _part in (assets, sign_in, fleet, resources, decisions, rulebooks, studies, not_found):
    router.include_router(_part.router)
