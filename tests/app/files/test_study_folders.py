"""A whole study folder, as people download it or save it again, gives one result."""

import json
import shutil

import numpy as np
import pandas as pd
import pytest

from tests.app.studies.folders import battery, plant, write
from tests.app.study_builder.running import aucap

# Both clock changes.
HOURS = pd.date_range("2024-11-01", "2025-03-14", freq="h", tz="America/New_York")[:-1]
DAYS = np.unique(HOURS.date)
RANDOM = np.random.default_rng(0)
TABLES = {
    "resources": pd.DataFrame(
        [
            plant("Zürich 1", "steam", 120.5, fuel="coal", cir_mw=120.5),
            plant("007", "onshore_wind", 20, cir_mw=20, mfo_mw=20, profile="wind"),
            battery(10, 40.5, cir_mw=10, mfo_mw=10, efficiency=0.85),
        ]
    ),
    "load": pd.DataFrame({"time": HOURS, "load_mw": RANDOM.normal(99, 9, len(HOURS)).round(2)}),
    "profiles": pd.DataFrame({"time": HOURS, "wind": RANDOM.random(len(HOURS)).round(3)}),
    "outages": pd.DataFrame(
        {"resource": "Zürich 1", "start": HOURS[:-99:400], "end": HOURS[99::400]}
    ).assign(unavailable_mw=10.25),
    "weather": pd.DataFrame({"date": DAYS, "bin": np.arange(len(DAYS)) % 2}),
}


def local(table):
    times = table.select_dtypes("datetimetz")
    return table.assign(**{name: times[name].dt.tz_localize(None) for name in times})


def as_csv(table, stem, **options):
    table.to_csv(f"{stem}.csv", index=False, **options)


SAVES = {
    "xlsx": lambda table, stem: local(table).to_excel(f"{stem}.xlsx", index=False),
    "parquet": lambda table, stem: table.to_parquet(f"{stem}.parquet"),
    "utf-16": lambda table, stem: as_csv(table, stem, encoding="utf-16", sep="\t"),
    "decimal commas": lambda table, stem: as_csv(
        local(table), stem, sep=";", decimal=",", date_format="%d.%m.%Y %H:%M"
    ),
    "local, newest first": lambda table, stem: as_csv(local(table)[::-1], stem),
    "shuffled": lambda table, stem: as_csv(
        table.sample(frac=1, random_state=1).iloc[:, ::-1], stem
    ),
}


def printed(folder, save):
    settings = "method: marginal\ndelivery_year: 2026/27\ndraws: 20\nload_error: 0.02"
    (folder / "study.yaml").write_text(settings)
    for name, table in TABLES.items():
        save(table, folder / name)
    return aucap("study", "run", folder, "--json").stdout


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return printed(tmp_path_factory.mktemp("plain"), as_csv)


@pytest.mark.parametrize("way", SAVES)
def test_a_folder_saved_another_way_prints_the_same(plain, way, tmp_path):
    assert printed(tmp_path, SAVES[way]) == plain


def with_load(folder, download, settings=None):
    write(folder, [plant("G", "nuclear", 80_500)], settings=settings).joinpath("load.csv").unlink()
    shutil.copy(download, folder / f"load{''.join(download.suffixes)}")
    return folder


@pytest.mark.parametrize("name", ["after-excel", "after-excel-newest-first", "with-zones"])
def test_a_data_miner_download_is_a_studys_load(shared, name, tmp_path):
    """Hour n is 80,000 + 10 n MW, so hours 51 to 72 are 10 to 220 MW short."""
    folder = with_load(tmp_path, shared / f"data/as-downloaded/dataminer-shaped-load-{name}.csv")
    found = json.loads(aucap("study", "run", folder, "--json").stdout)
    assert (found["lolh"]["mean"], found["eue_mwh"]["mean"]) == (22, sum(range(10, 221, 10)))


def test_a_download_with_gaps_is_a_studys_load_once_they_may_be_filled(shared, tmp_path):
    download = shared / "data/as-downloaded/kaggle_PJME_hourly.csv.gz"
    refusal = aucap("study", "check", with_load(tmp_path, download), status=2).stderr
    assert "set the option fill_gaps" in refusal
    with_load(tmp_path, download, {"read": {"load": {"fill_gaps": 2}}})
    years = json.loads(aucap("study", "check", tmp_path, "--json").stdout)["load_years"]
    assert max(year["peak_mw"] for year in years.values()) == pd.read_csv(download)["PJME_MW"].max()
