"""A study is its content, however it was saved."""

from dataclasses import replace

import pandas as pd
import pytest

from app.files.drafts import CannotWriteError
from app.studies.folder import read_study, write_study
from app.studies.run import run_study
from tests.app.studies.folders import DAY, battery, day, hourly, outage, plant, thermal_fleet, write

TABLES = {
    "resources": [
        *thermal_fleet(),
        plant("H", "solar", 10.125, profile="sun", name="=SUM(A1)", grid_charging=False),
        battery(4, 16, "H", duration_hours=4),
        plant("007", "reservoir_hydro", 5, energy_mwh=50, profile="sun", provider="Müller, Ltd"),
    ],
    "load": hourly(load_mw=day(150.1, {17: 190.7}) * 2).assign(scenario="hot"),
    "profiles": hourly(sun=day(0.1, {12: 0.7}) * 2),
    "outages": [
        outage("C1", "10:00", "18:00", 5),
        outage("H", "16:00", "20:00", 4, technology="battery"),
    ],
    "weather": [
        {"date": date, "max_thi": 80.5, "min_thi": 60, "bin": 1} for date in (DAY, "2026-07-02")
    ],
    "reservoirs": [
        {"resource": "007", "month": 7, "power_mw": 4},
        {"resource": "007", "month": 8, "energy_mwh": 9},
    ],
    "monthly_peaks": [{"scenario": "a", "month": month, "peak_mw": 195} for month in range(1, 13)],
    "forecast": [{"delivery_year": "2026/27", "elcc_class": "coal", "nameplate_mw": 190}],
}
SETTINGS = {
    "draws": 50,
    "name": "null",
    "weights": {"hot": 2},
    "ambient_derate": {"mw": 1, "months": [7], "weeks": 1},
    "provenance": {"load": {"kind": "synthetic", "note": "Made up:\nall of it"}},
}


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return read_study(write(tmp_path_factory.mktemp("study"), settings=SETTINGS, **TABLES))


@pytest.mark.parametrize("suffix", ["csv", "csv.gz", "parquet", "xlsx"])
def test_neither_order_nor_format_changes_anything(tmp_path, study, suffix):
    write(tmp_path, settings=dict(reversed(SETTINGS.items())) | {"seed": 0}, **TABLES)
    for name, rows in TABLES.items():
        (tmp_path / f"{name}.csv").unlink()
        shuffled = pd.DataFrame(rows).iloc[::-1, ::-1]
        save = {"parquet": shuffled.to_parquet, "xlsx": shuffled.to_excel}.get(
            suffix, shuffled.to_csv
        )
        if name == "resources" and suffix == "xlsx":
            shuffled["name"] = shuffled["name"].replace("=SUM(A1)", "'=SUM(A1)")
        save(tmp_path / f"{name}.{suffix}", index=False)
    again = read_study(tmp_path)
    assert again.digest == study.digest
    assert run_study(again).to_json() == run_study(study).to_json()


def test_any_real_change_changes_the_digest(study):
    first, *others = study.resources
    variations = [
        replace(study, settings=study.settings.model_copy(update={"seed": 1})),
        replace(study, resources=others),
        replace(study, resources=[first.model_copy(update={"name": "Other"}), *others]),
    ]
    for name, frame in study.frames.items():
        for column in frame:
            changed = frame.copy()
            changed[column] = (
                frame[column].shift() if frame[column].dtype.kind != "f" else frame[column] + 1e-9
            )
            variations.append(replace(study, **{name: changed}))
    assert len({study.digest, *(each.digest for each in variations)}) == 1 + len(variations)


def test_a_written_study_reads_back_the_same(tmp_path, study):
    write_study(study, tmp_path / "new" / "copy")
    again = read_study(tmp_path / "new" / "copy")
    assert (again.digest, again.resources) == (study.digest, study.resources)
    assert run_study(again).to_json() == run_study(study).to_json()


def test_writing_never_replaces_a_folders_files(tmp_path, study):
    (tmp_path / "kept").mkdir()
    (tmp_path / "kept" / "notes.txt").write_text("mine")
    with pytest.raises(CannotWriteError):
        write_study(study, tmp_path / "kept")
    assert [path.name for path in tmp_path.rglob("*")] == ["kept", "notes.txt"]


def test_headers_and_bins_may_be_spelt_loosely(tmp_path, study):
    loose = {
        "profiles": TABLES["profiles"].rename(columns={"sun": "SUN"}),
        "weather": [row | {"bin": "1.0"} for row in TABLES["weather"]],
    }
    assert read_study(write(tmp_path, settings=SETTINGS, **TABLES | loose)).digest == study.digest


def test_reader_options_are_given_by_table(tmp_path):
    load = hourly(load_mw=day(90, {17: 120}))
    plain = read_study(write(tmp_path, load=load))
    ending = hourly(f"{DAY} 01:00", load_mw=day(90, {17: 120}))
    read = {"read": {"load": {"hour": "ending"}}}
    assert read_study(write(tmp_path, load=ending, settings=read)).digest == plain.digest
    assert read_study(write(tmp_path, load=ending)).digest != plain.digest
