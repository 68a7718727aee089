"""The manual's page on the folder keeps up with the code."""

import re
from pathlib import Path

import pytest

from app.studies.folder import read_study, resources_table, tables
from app.studies.run import run_study
from app.studies.settings import StudySettings
from tests.app.studies.folders import day, hourly

PAGE = (Path(__file__).parents[3] / "docs" / "study-format.md").read_text(encoding="utf-8")


def test_it_names_every_setting_table_and_column():
    columns = [*resources_table.COLUMNS, *(c for table in tables.COLUMNS.values() for c in table)]
    names = {*StudySettings.model_fields, *tables.COLUMNS, *(column.name for column in columns)}
    assert names <= set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", PAGE))))


def test_its_smallest_study_gives_the_answer_that_it_states(tmp_path):
    for name, content in re.findall(r"^# (\w+\.\w+)\n(.*?)```", PAGE, re.MULTILINE | re.DOTALL):
        (tmp_path / name).write_text(content)
    hourly(load_mw=day(150)).to_csv(tmp_path / "load.csv", index=False)
    lolh = run_study(read_study(tmp_path)).found.lolh
    assert lolh.mean == pytest.approx(0.0975 * 24, abs=3 * lolh.stderr)
