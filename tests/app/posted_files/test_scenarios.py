"""The two scenario archives, as a study's inputs."""

import zipfile

import numpy as np
import pandas as pd
import pytest

from app.files.faults import FaultyFileError
from app.studies.folder import read_study, write_study
from app.studies.run import run_study
from tests.app.fleet import register, wind
from tests.app.studies.folders import day, hourly, plant, write
from tests.app.study_runs.studies import finished

LOAD, THERMAL = "Load_Scenarios_2023.zip", "Available_Unlimited_Thermal_Scenarios_2023.zip"
NOTHING = [plant("DR", "demand_response", 0)]


def archive(path, tables, **options):
    with zipfile.ZipFile(path, "w") as packed:
        for name, columns in tables.items():
            packed.writestr(name, pd.DataFrame(columns).to_csv(**{"index": False} | options))
    return path


def flat(hours, *mw):
    return {str(number): np.full(hours, value) for number, value in enumerate(mw)}


def test_pjms_archives_need_no_load_table_and_can_be_frozen(tmp_path):
    folder = write(tmp_path / "pjm", NOTHING)
    (folder / "load.csv").unlink()
    loads = {
        "x/2023_load_2014.csv": flat(8760, 90, 101),
        "x/2023_load_2015.csv": flat(8784, 90, 90),
    }
    archive(folder / LOAD, loads, index=True)
    thermal = {"th2014.csv": flat(8760, 80, 100), "th2015.csv": flat(8784, 100, 88)}
    archive(folder / THERMAL.lower(), thermal)

    study = read_study(folder)
    result = run_study(study).to_json()

    assert list(study.scenarios["load_scenarios"]) == ["2014/15", "2015/16"]
    assert result["eue_mwh"]["mean"] == pytest.approx((8760 * (10 + 1) + 8784 * (0 + 2)) / 4)
    write_study(study, tmp_path / "frozen")
    assert read_study(tmp_path / "frozen").digest == study.digest
    archive(folder / THERMAL.lower(), thermal | {"th2015.csv": flat(8784, 100, 89)})
    assert read_study(folder).digest != study.digest


@pytest.mark.parametrize(
    ("tables", "fault"),
    [
        ({"2026.csv": {"0": day(9, {3: -1})}}, "Load_Scenarios_2023.zip/2026.csv, row 5"),
        ({"2026.csv": {"0": day(9), "1": day(9, {0: None})}}, "row 2: 1 is blank"),
        ({"2026.csv": {"0": day(9), "2": day(9)}}, "named 0 to 1, and one is '2'"),
        ({"2026.csv": flat(23, 9)}, "23 rows are not whole days"),
        ({"2026.csv": flat(48, 9)}, "48 hours, and the load year 2026/27 has 24"),
        ({"2012.csv": flat(24, 9)}, "2026/27 needs one table, such as 2026-27.csv"),
        ({"2026.csv": flat(24, 9), "2027.csv": flat(24, 9)}, "no load year takes '2027'"),
        ({"a/2026.csv": flat(24, 9), "b/2026.csv": flat(24, 9)}, "two tables named '2026'"),
        ({}, "holds no CSV"),
    ],
)
def test_a_faulty_archive_is_refused(tmp_path, tables, fault):
    archive(write(tmp_path) / LOAD, tables)
    with pytest.raises(FaultyFileError) as refusal:
        read_study(tmp_path)
    assert fault in str(refusal.value)


def test_what_is_damaged_unread_or_counted_twice_is_named(tmp_path):
    archive(write(tmp_path) / THERMAL, {"2026.csv": flat(24, 9)})
    archive(tmp_path / "load_scenario.zip", {})
    warnings = " ".join(map(str, read_study(tmp_path).warnings))
    assert "load_scenario.zip: it is not read" in warnings
    assert "added to the unlimited resources 'G'" in warnings

    (tmp_path / THERMAL).write_bytes((tmp_path / THERMAL).read_bytes()[:-30])
    with pytest.raises(FaultyFileError, match="damaged"):
        read_study(tmp_path)


def test_a_study_of_the_registry_takes_the_archives(tmp_path, database, planner):
    register(planner, wind(cir_mw=100))
    files = {
        "settings": ("study.yaml", "method: adequacy\ndelivery_year: 2026/27\ndraws: 2"),
        "load": ("load.csv", hourly(load_mw=day(150)).to_csv(index=False)),
        "profiles": ("profiles.csv", hourly(WIND=day(0.3)).to_csv(index=False)),
        "thermal_scenarios": archive(tmp_path / "t", {"2026.csv": flat(24, 120, 110)}).read_bytes(),
    }
    _, result = finished(database, planner, planner.post("/v1/studies", files=files))
    assert result["eue_mwh"]["mean"] == pytest.approx(24 * 10 / 2)
