"""The OpenAPI document: FastAPI's, plus what the guard adds to every `/v1` route, and examples."""

import re
from functools import cache
from typing import Any

from fastapi import FastAPI

from app.web import problems
from app.web.routing import ROLES

DESCRIPTION = """\
Send a key from `aucap keys create` as `Authorization: Bearer KEY`. Each operation lists the roles
that may call it under `x-roles`.

- Decimals travel as strings, and are accepted as numbers too.
- A delivery year is `2026/27`, and `2026-27` in a path.
- A list answers `{items, next_cursor}`. Send that back as `cursor` until it is null.
- A refusal is an RFC 9457 problem document.
"""
# For a required parameter that has no example of its own: by its name, or else by its type.
_EXAMPLES: dict[str, Any] = {
    "rule": "accredited_ucap",
    "rulebook": "manual-21b",
    "reading_id": "loss-from-best-summer",
    "title": "Preliminary class ratings",
    "month": "2026-06",
    "year": 2026,
    "integer": 1,
    "date": "2026-06-01",
    "date-time": "2026-07-01T00:00:00-04:00",
    "id": "0b6f3c1e-7d52-4a8e-9c41-5e2d8f7a6b90",
    "uuid": "0b6f3c1e-7d52-4a8e-9c41-5e2d8f7a6b90",
}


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
    schemas = components["schemas"]
    schemas["Problem"] = problems.Problem.model_json_schema()
    for unused in ("HTTPValidationError", "ValidationError"):
        schemas.pop(unused, None)
    content = {problems.MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Problem"}}}
    for path in document["paths"].values():
        for operation in path.values():
            operation["summary"] = _first_sentence(operation.get("description", ""))
            _mark_files(operation["responses"])
            _drop_null_body(operation)
            operation["responses"].pop("422", None)
            operation["responses"]["default"] = {"description": "A refusal", "content": content}
            if ROLES in operation:
                operation["security"] = [{"key": []}]
            _give_examples(operation, schemas)
    for name, schema in schemas.items():
        # Client generators name a class by its title, and drop any whose title is taken.
        schema["title"] = name.replace("-", "")
        for field in schema.get("properties", {}).values():
            _join_choices(field)
            if "contentMediaType" in (part := field.get("items", field)):
                part["format"] = "binary"  # how client generators know a file from text


def _first_sentence(text: str) -> str:
    return re.split(r"\.(?:\s|$)", " ".join(text.split()), maxsplit=1)[0]


def _mark_files(responses: dict[str, Any]) -> None:
    for response in responses.values():
        for body in response.get("content", {}).values():
            body.setdefault("schema", {"type": "string", "format": "binary"})


def _drop_null_body(operation: dict[str, Any]) -> None:
    """An optional body is left out. Told that it may be null, a generated client cannot do so."""
    for body in operation.get("requestBody", {}).get("content", {}).values():
        match body["schema"]:
            case {"anyOf": [schema, {"type": "null"}]}:
                body["schema"] = schema


def _join_choices(field: dict[str, Any]) -> None:
    """Make one list of a union of words. A generated client would try only its first part."""
    parts = field.get("anyOf", [])
    listed = [
        part for part in parts if part.get("type") == "string" and {"const", "enum"} & {*part}
    ]
    if len(listed) > 1:
        words = [word for part in listed for word in part.get("enum") or [part["const"]]]
        others = [part for part in parts if part not in listed]
        field["anyOf"] = [{"type": "string", "enum": words}, *others]


def _give_examples(operation: dict[str, Any], schemas: dict[str, Any]) -> None:
    """Put them on the operation itself, which is where tools look."""

    def resolved(schema: dict[str, Any]) -> dict[str, Any]:
        return {**schemas.get(schema.get("$ref", "").rpartition("/")[2], {}), **schema}

    for parameter in operation.get("parameters", ()):
        if parameter["required"] or parameter["name"] == "limit":
            _show(parameter, _example(parameter["name"], resolved(parameter["schema"])))
    for media_type, body in operation.get("requestBody", {}).get("content", {}).items():
        schema = resolved(body["schema"])
        if "examples" in schema:
            _show(body, schema["examples"][0])
        elif media_type == "multipart/form-data":
            fields = {name: schema["properties"][name] for name in schema.get("required", ())}
            _show(body, {name: _form_example(name, resolved(fields[name])) for name in fields})


def _example(name: str, schema: dict[str, Any]) -> Any:
    if given := schema.get("examples") or schema.get("enum"):
        return given[0]
    kind = schema.get("format") or schema.get("type", "")
    return schema.get("default", _EXAMPLES.get(name, _EXAMPLES.get(kind)))


def _form_example(name: str, schema: dict[str, Any]) -> Any:
    if schema.get("type") == "array":
        return [_form_example(name, schema["items"])]
    return f"@{name}" if "contentMediaType" in schema else _example(name, schema)


def _show(place: dict[str, Any], example: Any) -> None:
    if example is not None and "examples" not in place:
        place.setdefault("example", example)
