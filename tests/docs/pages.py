"""The manual's pages, and the commands that they show."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", *sorted(f"docs/{path.name}" for path in ROOT.glob("docs/*.md"))]

_FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_COMMAND = re.compile(r"(\w+=(\$\(|\S+ ))?(aucap|curl|make) ")


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def prose_of(page):
    return _FENCE.sub("", text_of(page))


def code_spans_of(page):
    return [" ".join(span.split()) for span in re.findall("`([^`]+)`", prose_of(page))]


def shell_lines_of(page):
    blocks = [block for language, block in _FENCE.findall(text_of(page)) if language in ("", "sh")]
    lines = "".join(blocks).replace("\\\n", " ").splitlines()
    return [re.sub(r"\s+# .*", "", line) for line in lines]


def commands_of(page):
    """The fenced lines that call aucap, curl or make, in order."""
    return [line for line in shell_lines_of(page) if _COMMAND.match(line)]
