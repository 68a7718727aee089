"""The sections of PJM's documents, and which of them a citation names."""

import re
from dataclasses import dataclass

from rules.documents import Node, read_document
from rules.library import FOLDER

CONTENTS = FOLDER / "sources.yaml"
# Paragraphs and footnotes, as in "§10.1(1) and (3)" or "§6, note 7", are finer than the map.
DETAIL = re.compile(r"(?: to | and |, )?\(\w+\)|, notes? \d+(?: to \d+)?")


@dataclass(frozen=True)
class Section:
    source: str
    id: str
    title: str
    note: str


@dataclass(frozen=True)
class Source:
    name: str
    """As citations begin."""
    about: str
    sections: list[Section]


def read_sources(text: str) -> list[Source]:
    document = read_document(CONTENTS.name, text)
    return [_source(name, node) for name, node in document.entries.items()]


def _source(name: str, node: Node) -> Source:
    entries = node.keys("about sections")
    sections = []
    for section_id, section in entries["sections"].entries.items():
        parts = section.keys("title", "note")
        note = parts["note"].text if "note" in parts else ""
        sections.append(Section(name, section_id, parts["title"].text, note))
    return Source(name, entries["about"].text, sections)


def sections_cited(citation: str, sources: list[Source]) -> list[Section] | None:
    """None if any part of the citation names no known section."""
    cited = []
    for part in citation.split("; "):
        source = next((source for source in sources if part.startswith(source.name)), None)
        if source is None:
            return None
        ids = [section.id for section in source.sections]
        place = DETAIL.sub("", part.removeprefix(source.name)).replace("§", "").strip(", ")
        for span in [place] if place in ids else re.split(", | and ", place):
            first, _, last = span.partition(" to ")
            if first not in ids or (last or first) not in ids[ids.index(first) :]:
                return None
            cited += source.sections[ids.index(first) : ids.index(last or first) + 1]
    return cited
