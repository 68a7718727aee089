"""Each decision's hash covers all of it and the hash before, so no change goes unseen.

The content is digested first, and the digest is chained. So the digests alone can stand in for
decisions that a reader may not see, and the chain still leads to its head.
"""

import hashlib
import json
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

GENESIS = "0" * 64
_SEALS = frozenset({"digest", "previous_hash", "hash"})


def spell(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    return str(value)


_CANONICAL = json.JSONEncoder(
    sort_keys=True, separators=(",", ":"), default=spell, check_circular=False
)


def content_hash(content: Any) -> str:
    return hashlib.sha256(_CANONICAL.encode(content).encode()).hexdigest()


def decision_digest(record: Mapping[str, Any]) -> str:
    """The same for a record as it is stored and as `json.dumps(default=spell)` wrote it."""
    return content_hash({name: value for name, value in record.items() if name not in _SEALS})


def chain_hash(previous_hash: str, digest: str) -> str:
    return hashlib.sha256((previous_hash + digest).encode()).hexdigest()
