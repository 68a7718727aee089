"""Reads a request within its limits, and refuses what no route could use."""

import json
import re
from collections import Counter
from collections.abc import Set
from decimal import Decimal
from typing import Any, NoReturn

from fastapi import Request
from fastapi.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect

from app.errors import AucapError, InvalidInputError
from app.settings import Settings

MAX_NESTING = 32
# PostgreSQL cannot store NUL, and half of a surrogate pair is not a character.
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_TOO_DEEP = f"body: it is nested more than {MAX_NESTING} deep"


class BodyTooLargeError(AucapError):
    status = 413


class CheckedRequest(Request):
    def check_address(self, parameters: Set[str]) -> None:
        """A misspelt filter or `known_at` would otherwise get an answer to another question."""
        if "\x00" in self.scope["path"]:
            raise InvalidInputError("path: it holds a NUL character")
        for name, value in self.query_params.multi_items():
            if name not in parameters:
                known = ", ".join(sorted(parameters))
                raise InvalidInputError(f"query: {name!r:.60} is not one of {known}")
            if "\x00" in value:
                raise InvalidInputError(f"query.{name}: it holds a NUL character")

    async def load(self, settings: Settings) -> None:
        """Fill in what `body()` and `json()` answer."""
        media_type = self.headers.get("content-type", "").partition(";")[0]
        is_json = media_type.strip().lower().endswith("json")
        limit = settings.max_body_bytes
        self._body = await self._read(min(limit, settings.max_json_bytes) if is_json else limit)
        if is_json and self._body:
            self._json = await run_in_threadpool(parse_json, self._body)

    async def _read(self, limit: int) -> bytes:
        too_large = BodyTooLargeError(f"the body is larger than {limit:,} bytes")
        declared = self.headers.get("content-length", "")
        if declared.isdecimal() and int(declared) > limit:
            raise too_large
        chunks, size = [], 0
        try:
            async for chunk in self.stream():
                size += len(chunk)
                if size > limit:
                    raise too_large
                chunks.append(chunk)
        except ClientDisconnect:
            raise InvalidInputError("body: the sender left before its end") from None
        return b"".join(chunks)


def parse_json(body: bytes) -> Any:
    """Read 0.1 as one tenth, and not as the nearest float."""
    try:
        document = json.loads(
            body, parse_float=Decimal, parse_constant=_refuse_constant, object_pairs_hook=_object
        )
    except RecursionError:
        raise InvalidInputError(_TOO_DEEP) from None
    except (json.JSONDecodeError, UnicodeDecodeError) as error:
        raise InvalidInputError(f"body: it is not JSON: {error}") from None
    except (ValueError, ArithmeticError):
        raise InvalidInputError("body: it holds a number too long to read") from None
    _check(document, ("body",))
    return document


def _refuse_constant(name: str) -> NoReturn:
    raise InvalidInputError(f"body: {name} is not a number")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise InvalidInputError(f"body: {name!r:.60} is given twice")
    return members


def _check(value: Any, place: tuple[str | int, ...]) -> None:
    if isinstance(value, str):
        if found := _UNSTORABLE.search(value):
            field = ".".join(map(str, place))
            raise InvalidInputError(f"{field:.200}: text cannot hold U+{ord(found[0]):04X}")
    elif isinstance(value, dict | list):
        if len(place) > MAX_NESTING:
            raise InvalidInputError(_TOO_DEEP)
        for name, member in value.items() if isinstance(value, dict) else enumerate(value):
            _check(name, place)
            _check(member, (*place, name))
