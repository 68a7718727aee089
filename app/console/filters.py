"""What a page's address may ask for."""

from typing import Any

from pydantic import model_validator

from app.fields import Schema


class Filters(Schema):
    model_config = Schema.model_config | {"extra": "ignore"}  # the guard refuses unknown names

    @model_validator(mode="before")
    @classmethod
    def _blank_asks_nothing(cls, given: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in given.items() if str(value).strip()}
