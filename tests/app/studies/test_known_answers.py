"""Systems whose answers were found apart from this program."""

import pandas as pd
import pytest

from app.studies.folder import read_study
from app.studies.run import run_study
from tests.app.studies.folders import hourly, plant, result_of

EXACT = {"timezone": "UTC", "loss_tolerance_mw": 0, "draws": 10_000, "seed": 1}


def assert_near(estimate, exact):
    assert 0 < estimate["stderr"] < 0.05 * exact
    assert estimate["mean"] == pytest.approx(exact, abs=3 * estimate["stderr"])


def test_ieee_rts_79(shared, tmp_path):
    folder = shared / "data/reference-systems"
    units = [
        plant(unit.unit, "steam", unit.mw, mttf_h=unit.mttf_h, mttr_h=unit.mttr_h)
        for unit in pd.read_csv(folder / "rts79_units.csv.gz").itertuples()
    ]
    load = hourly("2001-01-01", load_mw=pd.read_csv(folder / "load_8736h.csv.gz")["rts79_mw"])
    result = result_of(tmp_path, units, load, EXACT)
    assert_near(result["lolh"], 9.394175)
    assert_near(result["eue_mwh"], 1176.298)
    assert_near(result["lole_days"], 1.59)


def test_rts_gmlc(shared, tmp_path):
    def table(name):
        return pd.read_csv(shared / f"data/reference-systems/rts-gmlc/{name}.csv.gz")

    thermal = table("gen").query("Fuel in ['Oil', 'Coal', 'NG', 'Nuclear']")
    units = [
        plant(
            unit["GEN UID"],
            "steam",
            unit["PMax MW"],
            mttf_h=unit["MTTF Hr"],
            mttr_h=unit["MTTR Hr"],
        )
        for _, unit in thermal.iterrows()
    ]
    hydro = plant("HYDRO", "run_of_river_hydro", 1000, profile="hydro")
    load_mw, hydro_mw = (
        table(f"DAY_AHEAD_{name}").iloc[:, 4:].sum(axis=1) for name in ("regional_Load", "hydro")
    )
    load, profiles = (
        hourly("2020-01-01", load_mw=load_mw),
        hourly("2020-01-01", hydro=hydro_mw / 1000),
    )
    result = result_of(tmp_path, [*units, hydro], load, EXACT, profiles=profiles)
    assert_near(result["lolh"], 1.49238)
    assert_near(result["eue_mwh"], 274.845)


def test_pjm_from_public_data(shared):
    result = run_study(read_study(shared / "studies/pjm-public")).to_json()
    assert result["simulated_years"] == 40_300
    assert result["solved_peak_mw"] == pytest.approx(158_300, abs=300)
    assert result["eue_mwh"]["mean"] == pytest.approx(543, abs=60)
    for name, rating, within in (
        ("onshore_wind", 0.462, 0.015),
        ("gas_cc", 0.702, 0.015),
        ("storage_4h", 0.867, 0.035),
    ):
        assert result["classes"][name]["rating"]["mean"] == pytest.approx(rating, abs=within)
    assert len(result["resources"]) == 2304
    assert all(resource["aucap_mw"] is not None for resource in result["resources"].values())
