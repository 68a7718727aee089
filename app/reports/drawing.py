"""Matplotlib's charts as SVG that can stand inside a page."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from io import BytesIO
from threading import Lock
from xml.etree import ElementTree

from markupsafe import Markup
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, MUTED, RULE, ALARM = "#1c2530", "#5a6672", "#dfe3e8", "#c62828"
_WIDTH_PT = 400
"""Near the width of a phone and of half a page, so that one drawing reads well on both."""
_LEFT_PT, _RIGHT_PT, _TOP_PT, _BOTTOM_PT = 58, 16, 8, 26
_STYLE = {
    "svg.fonttype": "none",
    "svg.hashsalt": "aucap",
    "text.parse_math": False,
    "font.size": 12,
    "text.color": MUTED,
    "axes.axisbelow": True,
    "axes.edgecolor": MUTED,
    "axes.spines.left": False,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "grid.color": RULE,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "ytick.major.size": 0,
}
# Matplotlib's settings and fonts are shared by every thread.
_ONE_AT_A_TIME = Lock()


@dataclass(frozen=True)
class Chart:
    title: str
    svg: Markup
    legend: Mapping[str, str]
    """Colours by label. The page sets it as text, which wraps."""


def chart(
    name: str,
    title: str,
    draw: Callable[[Axes], None],
    legend: Mapping[str, str],
    height_pt: int = 240,
) -> Chart:
    """`name` is unique in the page."""
    width, height = _WIDTH_PT - _LEFT_PT - _RIGHT_PT, height_pt - _TOP_PT - _BOTTOM_PT
    place = _LEFT_PT / _WIDTH_PT, _BOTTOM_PT / height_pt, width / _WIDTH_PT, height / height_pt
    drawn = BytesIO()
    with _ONE_AT_A_TIME, style.context(["default", _STYLE]):
        figure = Figure(figsize=(_WIDTH_PT / 72, height_pt / 72))
        draw(figure.add_axes(place))
        figure.savefig(drawn, format="svg", transparent=True)
    return Chart(title, _inline(drawn.getvalue(), name, title), legend)


def _inline(document: bytes, name: str, title: str) -> Markup:
    """Drop what belongs to a file of its own, and keep the ids apart from other charts'."""
    root = ElementTree.fromstring(document)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib = dict(_attribute(*pair, name) for pair in element.items())
    for parent in list(root.iter()):
        parent[:] = [child for child in parent if child.tag not in ("metadata", "style")]
    root.attrib = {"viewBox": root.attrib["viewBox"], "role": "img", "aria-label": title}
    return Markup(ElementTree.tostring(root, encoding="unicode"))


def _attribute(key: str, value: str, name: str) -> tuple[str, str]:
    key = key.rpartition("}")[2]
    if key in ("href", "clip-path"):
        return key, value.replace("#", f"#{name}-")
    return key, f"{name}-{value}" if key == "id" else value
