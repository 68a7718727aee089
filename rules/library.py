"""The rulebooks that ship with the package, and which of them applies."""

from functools import cache
from pathlib import Path

from rules.delivery_year import DeliveryYear
from rules.errors import NoRulebookError, UnknownRulebookError
from rules.rulebook import HEADER, Header, Rulebook

FOLDER = Path(__file__).parent / "rulebooks"


@cache
def _sources() -> dict[str, str]:
    paths = sorted(FOLDER.glob("*/*.yaml"))
    return {f"{path.parent.name}/{path.name}": path.read_text(encoding="utf-8") for path in paths}


@cache
def _headers() -> dict[str, Header]:
    ids = [file.split("/")[0] for file in _sources() if file.endswith(f"/{HEADER}")]
    return {book_id: Header(book_id, _sources()) for book_id in ids}


@cache
def shipped_rulebook(rulebook_id: str) -> Rulebook:
    if rulebook_id not in _headers():
        known = ", ".join(_headers())
        raise UnknownRulebookError(f"There is no rulebook {rulebook_id!r:.60}; there are {known}")
    return Rulebook(rulebook_id, _sources())


def shipped_rulebooks() -> list[Rulebook]:
    return [shipped_rulebook(book_id) for book_id in _headers()]


def rulebook_for(year: DeliveryYear, rulebook_id: str | None = None) -> Rulebook:
    """The rulebook that applies in the year, unless another is asked for by its id."""
    if rulebook_id is not None:
        return shipped_rulebook(rulebook_id)
    for book_id, header in _headers().items():
        if header.applies_in(year):
            return shipped_rulebook(book_id)
    first = min(header.first_year for header in _headers().values() if header.first_year)
    raise NoRulebookError(f"No rulebook applies in {year}; the first applies from {first}")
