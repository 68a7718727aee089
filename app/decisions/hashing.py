"""Each decision's hash covers all of it and the hash before, so no change goes unseen."""

import hashlib
import json
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

GENESIS = "0" * 64


def content_hash(content: Any) -> str:
    text = json.dumps(content, sort_keys=True, separators=(",", ":"), default=spell)
    return hashlib.sha256(text.encode()).hexdigest()


def decision_hash(record: Mapping[str, Any]) -> str:
    """The same for a record as it is stored and as `json.dumps(default=spell)` wrote it."""
    return content_hash({name: value for name, value in record.items() if name != "hash"})


def spell(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    return str(value)
