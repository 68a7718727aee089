import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta

import sqlalchemy as sa

from app.callers import Caller, Role
from app.database.session import Session
from app.database.tables import among
from app.errors import NotFoundError, UnauthenticatedError
from app.keys.models import ApiKey, KeyRevocation
from app.keys.schemas import KeyOut, NewKey

SECRET_PREFIX = "aucap_"

# Plain SQL, as every request runs it. The clock is not now(), since a writer may have queued.
_USABLE_KEY = """
SELECT id, name, role, provider FROM api_keys
WHERE secret_hash = '{secret_hash}' AND expires_at > clock_timestamp()
AND NOT EXISTS (SELECT FROM key_revocations WHERE key_id = api_keys.id)
"""


class KeyNotFoundError(NotFoundError):
    pass


def create(session: Session, new: NewKey) -> tuple[ApiKey, str]:
    """The key and its secret, which is never stored and cannot be shown again."""
    secret = SECRET_PREFIX + secrets.token_urlsafe(32)
    key = ApiKey(
        name=new.name,
        role=new.role,
        provider=new.provider,
        secret_hash=hash_of(secret),
        expires_at=session.now + timedelta(days=new.expires_in_days),
    )
    session.add(key)
    session.flush()
    return key, secret


def revoke(session: Session, key_id: int) -> KeyOut:
    """Revoking a key again changes nothing."""
    key = session.get(ApiKey, key_id)
    if key is None:
        raise KeyNotFoundError(f"there is no key {key_id}")
    if not _revocations(session, [key]):
        session.add(KeyRevocation(key_id=key.id))
    return describe(session, [key])[0]


def describe(session: Session, keys: Sequence[ApiKey]) -> list[KeyOut]:
    revocations, moment = _revocations(session, keys), session.known_at or session.now

    def described(key: ApiKey, revoked: KeyRevocation | None) -> KeyOut:
        return KeyOut(
            id=key.id,
            name=key.name,
            role=Role(key.role),
            provider=key.provider,
            status="revoked" if revoked else "active" if key.expires_at > moment else "expired",
            expires_at=key.expires_at,
            revoked_at=revoked.recorded_at if revoked else None,
            revoked_by=revoked.recorded_by if revoked else None,
            recorded_at=key.recorded_at,
            recorded_by=key.recorded_by,
        )

    return [described(key, revocations.get(key.id)) for key in keys]


def identify(session: Session, secret: str) -> Caller:
    # A hash is hexadecimal, so it is safe to spell in the query.
    key = session.first_row(_USABLE_KEY.format(secret_hash=hash_of(secret)))
    if key is None:
        raise UnauthenticatedError("the key is unknown, expired or revoked")
    key_id, name, role, provider = key
    # Names may repeat, as when a key is replaced, so the id says which key it was.
    return Caller(f"{name} (key {key_id})", Role(str(role)), provider)


def hash_of(secret: str) -> str:
    # A secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()


def _revocations(session: Session, keys: Sequence[ApiKey]) -> dict[int, KeyRevocation]:
    query = sa.select(KeyRevocation).where(among(KeyRevocation.key_id, (key.id for key in keys)))
    return {revocation.key_id: revocation for revocation in session.scalars(query)}
