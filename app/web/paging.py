"""Lists answer `{items, next_cursor}`. A cursor holds the sort key of the last item."""

import base64
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Generic, TypeVar

import sqlalchemy as sa
from fastapi import Depends, Query
from pydantic import BaseModel, TypeAdapter
from sqlalchemy.orm import InstrumentedAttribute

from app.database.session import Session
from app.errors import InvalidInputError
from app.fields import Name, RecordId

Item = TypeVar("Item")
Row = TypeVar("Row")

DEFAULT_LIMIT = 500
MAX_LIMIT = 10_000
_KEY_PARTS: dict[type, TypeAdapter[Any]] = {int: TypeAdapter(RecordId), str: TypeAdapter(Name)}


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next_cursor: str | None = None


class InvalidCursorError(InvalidInputError):
    pass


def encode_cursor(*key: int | str) -> str:
    return base64.urlsafe_b64encode(json.dumps(key).encode()).decode().rstrip("=")


@dataclass(frozen=True)
class Window:
    cursor: str | None = None
    limit: int = DEFAULT_LIMIT

    def after(self, *types: type) -> list[Any] | None:
        """The key in the cursor, whose parts must have these types."""
        if not self.cursor:
            return None
        try:
            key = json.loads(base64.urlsafe_b64decode(self.cursor + "=="))
            return [
                _KEY_PARTS[kind].validate_python(part, strict=True)
                for kind, part in zip(types, key, strict=True)
            ]
        except (ValueError, TypeError, RecursionError):
            raise InvalidCursorError("cursor: it is not one that this list gave") from None

    def cut(
        self, rows: Sequence[Row], key: Callable[[Row], Sequence[int | str]]
    ) -> tuple[Sequence[Row], str | None]:
        """Of up to `limit + 1` rows, this page's, and the cursor of the next if there is one."""
        kept = rows[: self.limit]
        return kept, encode_cursor(*key(kept[-1])) if len(rows) > self.limit else None

    def page(
        self,
        session: Session,
        query: sa.Select[Any],
        key: InstrumentedAttribute[Any],
        show: Callable[[Any], Item],
        *,
        newest_first: bool = False,
    ) -> Page[Item]:
        """One page of a model's rows, in the order of a unique column."""
        if after := self.after(key.type.python_type):
            query = query.where(key < after[0] if newest_first else key > after[0])
        query = query.order_by(key.desc() if newest_first else key).limit(self.limit + 1)
        rows, cursor = self.cut(session.scalars(query).all(), lambda row: [getattr(row, key.key)])
        return Page(items=[show(row) for row in rows], next_cursor=cursor)


async def _window(
    cursor: Annotated[str | None, Query(description="`next_cursor` of the page before.")] = None,
    limit: Annotated[int, Query(ge=1, le=MAX_LIMIT, description="Items a page.")] = DEFAULT_LIMIT,
) -> Window:
    return Window(cursor, limit)


Paging = Annotated[Window, Depends(_window)]
