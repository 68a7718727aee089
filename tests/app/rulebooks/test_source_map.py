import re
from pathlib import Path

import pytest

from app.rulebooks.source_map import IncompleteMapError, write_map
from app.rulebooks.sources import CONTENTS, read_sources, sections_cited
from rules import Rulebook, shipped_rulebooks

DOCS = Path(__file__).parents[3] / "docs"
SOURCES = read_sources(CONTENTS.read_text(encoding="utf-8"))
SMALL = """
Manual:
  about: Made up.
  sections:
    "1": {title: Fees}
    "2": {title: Appeals, note: Left to a court.}
"""


def small_map(rule):
    text = f"rules:\n  fee: {{title: The fee, {rule}}}"
    book = Rulebook("small", {"small/rulebook.yaml": "title: Small", "small/fees.yaml": text})
    return write_map([book], read_sources(SMALL))


def test_the_page_is_current_and_its_links_lead_somewhere():
    page = write_map(shipped_rulebooks(), SOURCES)
    stored = (DOCS / "rulebook-map.md").read_text(encoding="utf-8")
    assert stored == page, "run: aucap rules map docs/rulebook-map.md"
    assert all((DOCS / link).is_file() for link in re.findall(r"\]\(([^)#]+)", page))


@pytest.mark.parametrize(
    ("citation", "ids"),
    [
        ("Manual 21B §4.3, notes 4 to 6", ["4.3"]),
        ("Manual 21B §10.1(1) and (3)", ["10.1"]),
        ("Manual 21B §10.3(6) and §10.3.1(4)(d)", ["10.3", "10.3.1"]),
        ("Manual 21B §8.1.3 to §8.1.5; RAA Schedule 9.1 §J", ["8.1.3", "8.1.4", "8.1.5", "J"]),
        ("2020 proposal, Design Component 6", ["Design Component 6"]),
    ],
)
def test_a_citation_names_its_sections(citation, ids):
    assert [section.id for section in sections_cited(citation, SOURCES)] == ids


@pytest.mark.parametrize(
    "citation",
    ["Manual 21B", "Manual 21B §12", "Manual 21B §3 to §2", "Manual 21B §3; Manual 18 §1"],
)
def test_a_citation_of_something_unknown_names_nothing(citation):
    assert sections_cited(citation, SOURCES) is None


def test_a_section_shows_its_rule_or_its_note():
    page = small_map("cite: Manual §1, assume: Paid in cash., outputs: [dollars: 5]")
    assert "| 1 | Fees | `fee` |  |" in page
    assert "| 2 | Appeals | None | Left to a court. |" in page
    assert "- `fee`: Paid in cash." in page


@pytest.mark.parametrize(
    ("rule", "fault"),
    [
        ("cite: Manual §3, outputs: [dollars: 5]", "fee cites no known section: Manual §3"),
        ("cite: Manual §2, outputs: [dollars: 5]", "section 1, has neither a rule nor a note"),
        ("cite: Manual §1, outside: Not stated", "section 1, has neither a rule nor a note"),
    ],
)
def test_what_cannot_be_placed_is_refused(rule, fault):
    with pytest.raises(IncompleteMapError, match=fault):
        small_map(rule)
