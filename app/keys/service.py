import hashlib
import secrets
from datetime import timedelta

import sqlalchemy as sa

from app.callers import Caller, Role
from app.database.session import Session
from app.errors import UnauthenticatedError
from app.keys.models import ApiKey, KeyRevocation
from app.keys.schemas import NewKey

_USABLE_KEY = sa.select(ApiKey.id, ApiKey.name, ApiKey.role, ApiKey.provider).where(
    ApiKey.secret_hash == sa.bindparam("secret_hash"),
    ApiKey.expires_at > sa.func.now(),
    ~sa.exists().where(KeyRevocation.key_id == ApiKey.id),
)


def create(session: Session, new: NewKey) -> tuple[ApiKey, str]:
    """The key and its secret, which is never stored and cannot be shown again."""
    secret = "aucap_" + secrets.token_urlsafe(32)
    key = ApiKey(
        name=new.name,
        role=new.role,
        provider=new.provider,
        secret_hash=_hash(secret),
        expires_at=session.now + timedelta(days=new.expires_in_days),
    )
    session.add(key)
    session.flush()
    return key, secret


def identify(connection: sa.Connection, secret: str) -> Caller:
    key = connection.execute(_USABLE_KEY, {"secret_hash": _hash(secret)}).one_or_none()
    if key is None:
        raise UnauthenticatedError("the key is unknown, expired or revoked")
    # Names may repeat, as when a key is replaced, so the id says which key it was.
    return Caller(f"{key.name} (key {key.id})", Role(key.role), key.provider)


def _hash(secret: str) -> str:
    # A secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode()).hexdigest()
