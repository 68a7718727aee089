"""The evidence bundle: gzipped JSON lines, each an object whose one key says what it is.

    bundle     the format, the scope, and the heads of the chain before and after its decisions
    rulebook   a text, before the first decision that used it
    decision   `[decision, accreditation or null]`
    link       `[sequence, digest]` of a decision outside the scope
    record     a fact or posting that the decisions cite
    end        the SHA-256 of all the lines before it

This module reads one, and needs no database. `export.py` writes it.
"""

import gzip
import hashlib
import json
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from app.audit.checking import BrokenLogError, Checker
from app.audit.schemas import Verification
from app.decisions.hashing import GENESIS
from app.errors import InvalidInputError

FORMAT = 1
MEDIA_TYPE = "application/gzip"
_LONGEST_LINE_BYTES = 2**27
_MALFORMED = ValueError, TypeError, LookupError, AttributeError, RecursionError
_DAMAGED = gzip.BadGzipFile, EOFError, zlib.error


class NotABundleError(InvalidInputError):
    pass


def verify(path: Path, saved_head: str | None = None) -> Verification:
    """Check every hash, and make every decision again under the rules in the bundle."""
    checker, lines = Checker(saved_head, replay=True), _Lines(path)
    header = _header(lines)
    try:
        _check(checker, header, lines)
    except BrokenLogError as fault:
        return checker.result(fault)
    except (*_MALFORMED, *_DAMAGED):
        return checker.result(BrokenLogError(f"line {lines.number} of the bundle is damaged"))
    return checker.result()


class _Lines:
    def __init__(self, path: Path) -> None:
        self.path, self.number, self.seal = path, 1, hashlib.sha256()
        self.items = self._read()

    def _read(self) -> Iterator[tuple[str, Any]]:
        with self.path.open("rb") as file:
            is_packed = file.peek(2).startswith(b"\x1f\x8b")
            stream = gzip.GzipFile(fileobj=file) if is_packed else file
            while line := stream.readline(_LONGEST_LINE_BYTES):
                ((kind, content),) = json.loads(line).items()
                yield kind, content
                self.seal.update(line)
                self.number += 1


def _header(lines: _Lines) -> dict[str, Any]:
    try:
        kind, header = next(lines.items)
        found = header["format"] if kind == "bundle" else None
    except (StopIteration, *_MALFORMED, *_DAMAGED):
        found = None
    if found != FORMAT:
        raise NotABundleError(f"{lines.path}: it is not an evidence bundle of format {FORMAT}")
    return dict(header)


def _check(checker: Checker, header: dict[str, Any], lines: _Lines) -> None:
    is_partial = any(header["scope"].values())
    checker.start_after(*(header["after"] if is_partial else (0, GENESIS)))
    for kind, content in lines.items:
        match kind:
            case "rulebook":
                checker.rulebook(content)
            case "decision":
                checker.decision(*content)
            case "link" if is_partial:
                checker.link(*content)
            case "record":
                pass  # covered by the seal alone
            case "end":
                return _finish(checker, header, lines, content)
            case _:
                raise BrokenLogError(f"line {lines.number} does not belong in this bundle")
    raise BrokenLogError(f"the bundle has been cut short after decision {checker.sequence}")


def _finish(checker: Checker, header: dict[str, Any], lines: _Lines, seal: str) -> None:
    last, head_hash = header["head"]
    if checker.sequence < last:
        raise BrokenLogError(f"decision {checker.sequence + 1} is missing")
    if (checker.sequence, checker.hash) != (last, head_hash):
        raise BrokenLogError(f"the bundle's decisions do not lead to its head, decision {last}")
    checker.finish()
    if lines.seal.hexdigest() != seal or next(lines.items, None):
        raise BrokenLogError("the bundle's heading or one of its records has been altered")
