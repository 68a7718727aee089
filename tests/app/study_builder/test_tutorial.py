import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

from tests.app.study_builder.running import aucap

ROOT = Path(__file__).parents[3]
TUTORIAL = (ROOT / "docs/tutorial.md").read_text()
# Each class with PJM's rating and ours.
RATINGS = re.findall(r"^\| `(\w+)` \| (\d+) \| (\d+) \|", TUTORIAL, re.MULTILINE)


def test_the_tutorial_quotes_pjms_ratings(shared):
    published = pd.read_csv(shared / "data/published-ratings.csv", index_col="elcc_class")
    published = published[published["delivery_year"] == "2026/27"]
    assert set(published["source"]) == {"secondary"}
    quoted = {name: int(theirs) for name, theirs, _ in RATINGS}
    assert len(quoted) == 14
    assert quoted.items() <= published["rating_percent"].to_dict().items()


def test_the_tutorials_commands_give_its_figures(shared, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    lines = re.findall(r"^aucap (.*)$", TUTORIAL, re.MULTILINE)
    build, run = (shlex.split(line.replace("$DATA", str(shared / "data/public"))) for line in lines)
    built = aucap(*build).stdout
    assert "3,823 generators, 209,768 MW" in built
    assert "outages from rates (modelled)" in built
    result = json.loads(aucap(*run, "--draws=40", "--json").stdout)
    assert result["simulated_years"] == 13 * 13 * 40
    ratings = {name: 100 * result["classes"][name]["rating"]["mean"] for name, *_ in RATINGS}
    assert ratings == pytest.approx({name: int(ours) for name, _, ours in RATINGS}, abs=3)
