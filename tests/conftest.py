import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

_COMPILES_FIRST = ("app", "studies", "test_hand_made.py")
_SIMULATES = {
    *("accreditation", "analyses", "audit", "console", "demo", "docs", "jobs", "posted_files"),
    *("reports", "simulation", "studies", "study_builder", "study_runs", "web"),
}


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout, which may not be redistributed."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        missing = pytest.fail if os.environ.get("CI") else pytest.skip
        missing("needs the reference material in ../shared")
    return folder


def pytest_collection_modifyitems(items):
    """One worker compiles the simulation while the other runs the tests that never need it."""

    def turn(item):
        folders = item.path.relative_to(Path(__file__).parent).parts
        if folders == _COMPILES_FIRST:
            return 0
        return 2 if _SIMULATES.intersection(folders) else 1

    items.sort(key=turn)
    # As the command does: what is loaded by now lives to the end, and need not be scanned.
    gc.freeze()
    gc.set_threshold(50_000)
