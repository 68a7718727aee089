import numpy as np
import pytest

from app.demo.synthetic import write_study
from app.studies.folder import read_study
from app.studies.run import run_study


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("synthetic")
    write_study(folder)
    return read_study(folder)


@pytest.fixture(scope="module")
def result(study):
    return run_study(study).to_json()


def test_it_says_that_it_is_synthetic(study, result):
    assert "Synthetic" in result["name"]
    assert {source["kind"] for source in result["provenance"].values()} == {"synthetic"}
    assert all(resource.id.startswith("DEMO-") for resource in study.resources)
    assert study.warnings == ()


def test_it_has_risk_in_summer_and_in_winter(result):
    by_month = np.sum(result["risk"]["by_month_and_hour"]["eue_mwh"], axis=1)
    assert by_month[[5, 6, 7]].sum() > 0.2 * by_month.sum()
    assert by_month[[11, 0, 1]].sum() > 0.2 * by_month.sum()


def test_its_ratings_rank_as_one_would_expect(result):
    rating = {name: entry["rating"]["mean"] for name, entry in result["classes"].items()}
    assert (
        rating["nuclear"] > rating["gas_ct_dual_fuel"] > rating["gas_ct"] > rating["onshore_wind"]
    )
    assert rating["storage_10h"] > rating["storage_6h"] > rating["storage_4h"]
    assert rating["tracking_solar"] > rating["fixed_tilt_solar"] > 0


def test_every_kind_of_resource_is_accredited(result):
    classes = {
        "DEMO-WIND-1": "onshore_wind",
        "DEMO-CT-1": "gas_ct",
        "DEMO-BATTERY-1": "storage_4h",
        "DEMO-HYBRID-1": "tracking_solar_storage_4h_open_loop",
        "DEMO-RESERVOIR-1": "hydro_non_pumped_storage",
        "DEMO-DEMAND-1": "demand_resource",
    }
    assert {name: result["resources"][name]["elcc_class"] for name in classes} == classes
    assert all(resource["aucap_mw"] > 0 for resource in result["resources"].values())
