from typing import Annotated, Self

from pydantic import Field, model_validator

from app.callers import Role
from app.fields import Name, Schema

DEFAULT_LIFE_DAYS = 365


class NewKey(Schema):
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
