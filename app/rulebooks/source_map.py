"""The page that maps each section of the sources to its rules, or says why it has none."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import rules
from app.errors import InvalidInputError
from app.rulebooks.sources import Section, Source, sections_cited
from rules.documents import Node

PREAMBLE = """\
# From PJM's text to the rules

<!-- Written by `aucap rules map`. Edit rules/rulebooks/, not this page. -->

`manual-21b` follows revision 0 of Manual 21B. PJM has since issued other revisions, which we have
not followed, so check the current manual before you rely on an answer. `aucap rules show RULE`
prints a rule, and [the rule language](rule-language.md) says how to read it."""


class IncompleteMapError(InvalidInputError):
    pass


@dataclass(frozen=True)
class Remark:
    """What one part of a rule says of where it comes from."""

    rule: str
    cite: str | None = None
    assume: str | None = None
    secondary: bool = False
    declines: bool = False
    """It cites the text only to say that the answer is not there."""


def years_of(book: rules.Rulebook) -> str:
    first, last = book.header.first_year, book.header.last_year
    if first is None:
        return "on request"
    return f"{first} to {last}" if last else f"from {first}"


def write_map(books: list[rules.Rulebook], sources: list[Source]) -> str:
    """The page, as Markdown. A citation or a section that cannot be placed is refused."""
    books = sorted(books, key=lambda book: (book.header.first_year is None, book.id))
    remarks = {book.id: list(_remarks(book)) for book in books}
    everything = [remark for found in remarks.values() for remark in found]
    citing = _citing_rules(everything, sources)
    blocks = [
        PREAMBLE,
        *_rulebooks(books),
        *(block for source in sources for block in _sections(source, citing)),
        *_secondary(everything),
        *_readings(books),
        *_assumptions(remarks),
    ]
    return "\n\n".join(blocks) + "\n"


def _remarks(book: rules.Rulebook) -> Iterator[Remark]:
    for name, rule in book.rules.items():
        # A rule that inherits its frame declines through one step that is wholly `outside`.
        declines = any(_declines(node) for node in (rule.definition, *rule.steps.values()))
        for remark in _rule_remarks(book, rule):
            yield replace(remark, declines=True) if declines else remark
        for reading in rule.readings:
            yield Remark(name, book.readings[reading].cite)


def _declines(node: Node) -> bool:
    return isinstance(node.value, dict) and "outside" in node.value


def _rule_remarks(book: rules.Rulebook, rule: rules.Rule) -> Iterator[Remark]:
    entries = rule.definition.entries
    # Inherited steps that this book leaves idle are no part of its rule.
    own = {key: node.plain() for key, node in entries.items() if key not in ("inputs", "steps")}
    parts = [own, *(step.plain() for step in rule.steps.values())]
    parts += [edition.provenance for c in rule.constants for edition in book.constants[c].editions]
    for part in _mappings(parts):
        cite, assume = part.get("cite"), part.get("assume")
        if cite or assume:
            yield Remark(rule.name, cite, assume, bool(part.get("secondary")), "outside" in part)


def _mappings(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    for item in value if isinstance(value, list) else ():
        yield from _mappings(item)


def _citing_rules(remarks: list[Remark], sources: list[Source]) -> dict[Section, set[str]]:
    citing: dict[Section, set[str]] = defaultdict(set)
    faults = set()
    for remark in remarks:
        if remark.cite is None or remark.secondary:
            continue
        sections = sections_cited(remark.cite, sources)
        if sections is None:
            faults.add(f"{remark.rule} cites no known section: {remark.cite}")
        elif not remark.declines:
            for section in sections:
                citing[section].add(remark.rule)
    faults |= {
        f"{section.source}, section {section.id}, has neither a rule nor a note"
        for source in sources
        for section in source.sections
        if not citing[section] and not section.note
    }
    if faults:
        raise IncompleteMapError("\n".join(sorted(faults)))
    return citing


def _table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in sorted(names))


def _rulebooks(books: list[rules.Rulebook]) -> list[str]:
    rows = ([f"`{b.id}`", b.title, years_of(b), f"`{b.header.extends}`"] for b in books)
    return ["## Rulebooks", _table(["Rulebook", "Follows", "Applies", "Extends"], rows)]


def _sections(source: Source, citing: dict[Section, set[str]]) -> list[str]:
    rows = ([s.id, s.title, _names(citing[s]) or "None", s.note] for s in source.sections)
    table = _table(["Section", "Subject", "Rules", "Note"], rows)
    return [f"## {source.name}", source.about, table]


def _secondary(remarks: list[Remark]) -> list[str]:
    lines = sorted({f"- `{remark.rule}`: {remark.cite}" for remark in remarks if remark.secondary})
    about = "These are not in the documents above. A trace marks them when they are used."
    return ["## Secondary sources", about, "\n".join(lines)]


def _readings(books: list[rules.Rulebook]) -> list[str]:
    readings = {name: reading for book in books for name, reading in book.readings.items()}
    rows = (
        [f"`{n}`", f"{r.text} ({r.cite})", r.ours, r.other] for n, r in sorted(readings.items())
    )
    about = (
        "An operator can [switch each one](postings.md#contested-readings). A decision that the\n"
        "other reading would change lists it under `contested`."
    )
    table = _table(["Reading", "The text", "We take", "The other"], rows)
    return ["## Contested readings", about, table]


def _assumptions(remarks: dict[str, list[Remark]]) -> list[str]:
    """Each is stated once, with the first rule that makes it, under the books that hold it."""
    holders: dict[str, dict[str, str]] = defaultdict(dict)
    for book_id, found in remarks.items():
        for remark in found:
            if remark.assume and not remark.declines:
                holders[remark.assume].setdefault(book_id, remark.rule)
    groups: dict[tuple[str, ...], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for text, rule_in in holders.items():
        groups[tuple(rule_in)][min(rule_in.values())].append(text)
    blocks = ["## Where the text is silent", "A trace states each assumption when it is used."]
    for book_ids, texts in sorted(groups.items(), key=lambda group: -len(group[0])):
        scope = "every rulebook" if len(book_ids) == len(remarks) else _names(book_ids)
        lines = (f"- `{rule}`: {' '.join(texts[rule])}" for rule in sorted(texts))
        blocks += [f"### In {scope}", "\n".join(lines)]
    return blocks
