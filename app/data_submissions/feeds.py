"""A submitted value that, once validated, replaces one of the registry's facts."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from pydantic import StrictBool

from app.data_submissions.models import Submission
from app.data_submissions.schemas import Item
from app.fields import Schema
from app.resources.description import Description


class Feed(Schema):
    key: str
    component: int | None
    technology: str | None
    fact: str
    value: StrictBool | Decimal
    described: StrictBool | Decimal | None
    """What the registry said when the value was submitted."""

    def is_overtaken(self, description: Description) -> bool:
        """A planner has since changed this very fact, and the later word holds."""
        if self.component is None:
            return getattr(description, self.fact) not in (self.described, self.value)
        parts = description.components[self.component : self.component + 1]
        return not any(
            part.technology == self.technology
            and getattr(part, self.fact) in (self.described, self.value)
            for part in parts
        )


def gather(
    items: Sequence[Item], values: Mapping[str, Any], description: Description
) -> Iterator[Feed]:
    for item in items:
        if item.feeds and item.key in values:
            part = None if item.component is None else description.components[item.component]
            yield Feed(
                key=item.key,
                component=item.component,
                technology=part.technology if part else None,
                fact=item.feeds,
                value=values[item.key],
                described=getattr(part or description, item.feeds),
            )


def of(submission: Submission) -> list[Feed]:
    return [Feed.model_validate(feed) for feed in submission.feeds]
