import sqlalchemy as sa
from fastapi import Response

from app.callers import Role
from app.fields import RecordId
from app.keys import service
from app.keys.models import ApiKey
from app.keys.schemas import IssuedKey, KeyOut, NewKey
from app.web.paging import Page, Paging
from app.web.routing import Reading, Writing, allow, subject_router

router = subject_router("Keys")


@router.post("/keys", status_code=201, openapi_extra=allow())
def create_key(session: Writing, body: NewKey, response: Response) -> IssuedKey:
    """Make a key. Its secret is kept nowhere, so repeating the request makes another key."""
    key, secret = service.create(session, body)
    response.headers["Cache-Control"] = "no-store"
    return IssuedKey(**dict(service.describe(session, [key])[0]), secret=secret)


@router.get("/keys", openapi_extra=allow(Role.AUDITOR))
def list_keys(session: Reading, paging: Paging) -> Page[KeyOut]:
    """Every key ever made, oldest first, without secrets."""
    page = paging.page(session, sa.select(ApiKey), ApiKey.id, lambda key: key)
    return Page(items=service.describe(session, page.items), next_cursor=page.next_cursor)


@router.post("/keys/{key_id}/revocation", openapi_extra=allow())
def revoke_key(session: Writing, key_id: RecordId) -> KeyOut:
    """Stop a key from working, at once and on every replica."""
    return service.revoke(session, key_id)
