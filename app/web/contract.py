"""The OpenAPI document: FastAPI's, plus what the guard adds to every `/v1` route."""

from functools import cache
from typing import Any

from fastapi import FastAPI

from app.web import problems
from app.web.routing import ROLES


def publish(api: FastAPI) -> None:
    generate = api.openapi

    @cache
    def document() -> dict[str, Any]:
        generated = generate()
        _complete(generated)
        return generated

    api.openapi = document  # type: ignore[method-assign]


def _complete(document: dict[str, Any]) -> None:
    components = document["components"]
    components["securitySchemes"] = {"key": {"type": "http", "scheme": "bearer"}}
    components["schemas"]["Problem"] = problems.Problem.model_json_schema()
    for unused in ("HTTPValidationError", "ValidationError"):
        components["schemas"].pop(unused, None)
    content = {problems.MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    for path in document["paths"].values():
        for operation in path.values():
            operation["responses"].pop("422", None)
            operation["responses"]["default"] = {"description": "A refusal", "content": content}
            if ROLES in operation:
                operation["security"] = [{"key": []}]
