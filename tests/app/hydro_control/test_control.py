import numpy as np
import pandas as pd
import pytest

from tests.app.fleet import factor, ok, post_ratings, register, wind

HOURS = pd.date_range("2021-06-01", "2025-09-01", freq="h", tz="America/New_York", inclusive="left")
SUMMER = HOURS[HOURS.month.isin([6, 7, 8])]
# Load is highest late in the evening, which is no afternoon hour, and then from 15:00 to 19:00.
PEAK = SUMMER.hour.isin([15, 16, 17, 18])
LOAD_MW = 90_000 + 10_000 * PEAK + 20_000 * (SUMMER.hour == 20)
PATH = "/v1/resources/DAM/hydro-control-tests"
TEST = {"period_starts": "2021-06-01", "assessed_on": "2025-10-01"}


def upload(client, path, column, mw, hours=SUMMER):
    table = pd.DataFrame({"time": hours.tz_convert("UTC").strftime("%Y-%m-%dT%H:%MZ"), column: mw})
    ok(client.post(path, files={"file": ("hours.csv", table.to_csv(index=False))}))


def upload_output(client, peak_mw, keep=slice(None)):
    mw = np.where(PEAK, peak_mw, 30)
    upload(client, "/v1/resources/DAM/hourly-output", "output_mw", mw[keep], SUMMER[keep])


@pytest.fixture
def dam(planner):
    reservoir = {"technology": "reservoir_hydro", "capability_mw": 100}
    register(planner, wind("DAM", components=[reservoir], cir_mw=100))
    upload(planner, "/v1/hourly-load", "load_mw", LOAD_MW)


def test_a_failed_test_reclassifies_from_the_next_year_unless_pjm_keeps_the_class(
    planner, database, dam
):
    upload_output(planner, 32.9)
    for year in ("2025/26", "2026/27"):
        post_ratings(database, year, intermittent_hydro="0.4")
    failed = ok(planner.post(PATH, json=TEST), 201)
    assert (failed["peak_mw"], failed["other_mw"], failed["required_mw"]) == ("32.9", "30", "33")
    assert factor(planner, "DAM", "2025-26")["elcc_class"] == "hydro_non_pumped_storage"
    assert factor(planner, "DAM", "2026-27")["aucap_mw"] == "40"

    path = f"/v1/hydro-control-tests/{failed['id']}/retention"
    assert planner.post(path, json={"reason": " "}).status_code == 422
    kept = ok(planner.post(path, json={"reason": "The gates were under repair"}))
    assert (kept["passed"], kept["reclassified"]) == (False, False)
    assert factor(planner, "DAM", "2026-27")["elcc_class"] == "hydro_non_pumped_storage"
    assert "once in 5 years" in planner.post(PATH, json=TEST).json()["detail"]

    ok(planner.post(f"/v1/hydro-control-tests/{kept['id']}/withdrawal", json={"reason": "Meter"}))
    upload_output(planner, 33)
    assert ok(planner.post(PATH, json=TEST | {"dry_run": True}))["passed"]
    assert len(ok(planner.get(PATH))["items"]) == 2


def test_a_summer_with_no_output_loaded_decides_nothing(planner, dam):
    assert "460 of 460" in planner.post(PATH, json=TEST).json()["detail"]
    upload_output(planner, 32.9, SUMMER.year != 2023)
    assert "92 of 460" in planner.post(PATH, json=TEST).json()["detail"]
    assert ok(planner.get(PATH))["items"] == []
