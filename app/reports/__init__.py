"""A study's result as one HTML page that needs nothing else."""

from collections.abc import Mapping
from typing import Any


def render(result: Mapping[str, Any], previous: Mapping[str, Any] | None = None) -> str:
    """Each is a result's JSON. The page has inline styles and SVG, no script and no link out."""
    from app.reports.page import page  # loads Matplotlib

    return page(result, previous)
