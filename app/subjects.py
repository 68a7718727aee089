"""Finds the subject folders' modules, so that adding a subject edits no central list."""

from importlib import import_module
from pathlib import Path
from types import ModuleType


def modules(name: str) -> list[ModuleType]:
    """Import `app/<subject>/<name>.py` from every subject that has one, in alphabetical order."""
    paths = sorted(Path(__file__).parent.glob(f"*/{name}.py"))
    return [import_module(f"app.{path.parent.name}.{name}") for path in paths]
