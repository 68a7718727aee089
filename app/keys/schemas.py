from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from app.callers import Role
from app.fields import Name, Schema

DEFAULT_LIFE_DAYS = 365


class NewKey(Schema):
    model_config = ConfigDict(
        json_schema_extra={
            "examples": [{"name": "Plant office", "role": "provider", "provider": "Example Power"}]
        }
    )

    name: Name
    """Recorded on everything that the key writes."""
    role: Role
    provider: Name | None = None
    expires_in_days: Annotated[int, Field(ge=1, le=3660)] = DEFAULT_LIFE_DAYS

    @model_validator(mode="after")
    def _provider_goes_with_its_role(self) -> Self:
        if (self.role is Role.PROVIDER) != (self.provider is not None):
            raise ValueError("a key names a provider if, and only if, its role is provider")
        return self


class KeyOut(Schema):
    id: int
    name: str
    role: Role
    provider: str | None
    status: Literal["active", "expired", "revoked"]
    expires_at: datetime
    revoked_at: datetime | None
    revoked_by: str | None
    recorded_at: datetime
    recorded_by: str


class IssuedKey(KeyOut):
    secret: str
    """Shown this once. Send it as `Authorization: Bearer SECRET`."""
