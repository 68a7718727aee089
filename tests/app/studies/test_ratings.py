"""Ratings and AUCAP through a folder, under each method and rulebook."""

from decimal import Decimal

import pytest

from app.studies.folder import read_study
from app.studies.printing import print_result
from app.studies.run import run_study
from simulation import NoRiskError
from tests.app.studies.folders import (
    battery,
    day,
    hourly,
    outage,
    plant,
    result_of,
    thermal_fleet,
    write,
)

WEEK = day(120, {15: 150, 16: 160, 17: 165, 18: 160, 19: 150}) * 7
PROFILES = hourly(steady=day(0.3) * 7, strong=day(0.6) * 7, sun=day(0, {15: 1, 16: 0.5}) * 7)
MARGINAL = {"method": "marginal", "draws": 2000, "increment_mw": 0.5, "load_error": 0.02}
AVERAGE = {"method": "average", "delivery_year": "2024/25", "draws": 2000, "load_error": 0.02}


def wind(name, mw, profile, **facts):
    return plant(
        name, "onshore_wind", mw, **{"mfo_mw": mw, "cir_mw": mw, "profile": profile} | facts
    )


WINDS = [wind("W1", 30, "steady"), wind("W2", 10, "strong")]
"""Together a steady 15 MW of 40: a rating of 0.375, with adjustments of 0.8 and 1.6."""


def rate(folder, resources, settings, **tables):
    fleet = [*thermal_fleet(), *resources]
    return result_of(folder, fleet, WEEK, settings, profiles=PROFILES, **tables)


def figures(result, name, *keys):
    return tuple(result["resources"][name][key] for key in keys)


@pytest.mark.parametrize(
    "settings", [MARGINAL, AVERAGE, AVERAGE | {"rulebook": "manual-21a-draft"}]
)
def test_steady_wind_is_worth_its_output(tmp_path, settings):
    result = rate(tmp_path, WINDS, settings)
    assert result["lole_days"]["mean"] == pytest.approx(0.1, abs=0.001)
    assert result["classes"]["onshore_wind"]["rating"]["mean"] == pytest.approx(0.375, abs=0.005)
    for name, adjustment, aucap_mw in (("W1", 0.8, 9), ("W2", 1.6, 6)):
        found = figures(result, name, "performance_adjustment", "aucap_mw")
        assert found == (adjustment, pytest.approx(aucap_mw, rel=0.015))


def test_aucap_comes_from_the_rounded_figures(tmp_path):
    resources = [*thermal_fleet(), *WINDS]
    result = run_study(read_study(write(tmp_path, resources, WEEK, MARGINAL, profiles=PROFILES)))
    rating = result.ratings.classes["coal"]
    adjustment = result.ratings.resources["C0"].performance_adjustment
    assert rating == round(Decimal(result.found.classes["coal"].rating.mean), 4)
    assert adjustment.as_tuple().exponent == -4
    assert result.to_json()["resources"]["C0"]["aucap_mw"] == pytest.approx(
        float(20 * rating * adjustment), abs=1e-6
    )


def test_the_reserve_margin_and_pool_requirement(tmp_path):
    result = rate(tmp_path, WINDS, MARGINAL | {"tie_benefit": 0.05})
    margin = 240 / result["solved_peak_mw"] - 1 - 0.05
    aucap_mw = sum(resource["aucap_mw"] for resource in result["resources"].values())
    assert result["reserve_margin"] == pytest.approx(margin)
    assert result["forecast_pool_requirement"] == pytest.approx((1 + margin) * aucap_mw / 240)


def test_a_looser_target_carries_more_load(tmp_path):
    usual, loose = (rate(tmp_path, WINDS, MARGINAL | {"target_lole": days}) for days in (0.1, 0.5))
    assert loose["lole_days"]["mean"] == pytest.approx(0.5, abs=0.001)
    assert loose["solved_peak_mw"] > usual["solved_peak_mw"]


def test_a_large_increment_flatters_a_weak_class(tmp_path):
    result = rate(tmp_path, WINDS, MARGINAL | {"increment_mw": 1000})
    assert result["classes"]["onshore_wind"]["rating"]["mean"] == pytest.approx(1)


def test_a_class_with_no_rating_has_each_member_rated_alone(tmp_path):
    cell = plant("F", "fuel_cell", 10, fuel="natural_gas", cir_mw=8)
    result = rate(tmp_path, [*WINDS, cell], MARGINAL)
    assert "other_unlimited" not in result["classes"]
    assert figures(result, "F", "performance_adjustment", "icap_mw", "aucap_mw") == (None, 8, 8)


@pytest.mark.parametrize("settings", [MARGINAL, AVERAGE])
@pytest.mark.parametrize("facts", [{"eford": 0.2}, {"mttf_h": 80, "mttr_h": 20}])
def test_a_stores_outages_enter_once(tmp_path, settings, facts):
    def stores(**own):
        return [battery(2, 8, name, mfo_mw=2, cir_mw=3, **f) for name, f in (("A", {}), ("B", own))]

    sound, failing = rate(tmp_path, stores(), settings), rate(tmp_path, stores(**facts), settings)
    assert failing["eue_mwh"] == sound["eue_mwh"]
    aucap_mw = {name: failing["resources"][name]["aucap_mw"] for name in "AB"}
    assert aucap_mw["B"] == pytest.approx(0.8 * aucap_mw["A"], rel=1e-3)


def test_a_stores_outage_rows_give_its_availability(tmp_path):
    """Half of it for 21 of 168 hours, though its class derates it to 3 MW."""
    store, out = battery(4, 12, mfo_mw=4), [outage("B", "00:00", "21:00", 2)]
    result = rate(tmp_path, [store], AVERAGE, outages=out)
    assert figures(result, "B", "nameplate_mw", "performance_adjustment") == (3, 1 - 1 / 16)


HYBRID = [
    plant("H", "solar", 10, profile="sun", tracking_dc_mw=13, fixed_dc_mw=0, mfo_mw=14, cir_mw=14),
    battery(4, 24, "H", duration_hours=6, grid_charging=True, eford=0.1),
]
SOLAR = plant("S", "solar", 10, profile="sun", tracking_dc_mw=13, fixed_dc_mw=0, mfo_mw=10)
RESERVOIR = plant("R", "reservoir_hydro", 5, mfo_mw=5, cir_mw=5, energy_mwh=50, profile="steady")


@pytest.mark.parametrize(
    ("rulebook", "hybrid_class"),
    [
        ("schedule-9.1", "tracking_solar_storage_6h_open_loop"),
        ("proposal-2020", "solar_storage_6h_open_loop"),
    ],
)
def test_the_average_method_shares_out_the_portfolio(tmp_path, rulebook, hybrid_class):
    resources = [*WINDS, *HYBRID, SOLAR, RESERVOIR | {"eford": 0.05}]
    result = rate(tmp_path, resources, AVERAGE | {"rulebook": rulebook})
    classes = result["classes"] | result["unrated_classes"]
    assert set(result["resources"]) == {"W1", "W2", "H", "S", "R"}
    assert sum(c["ucap_mw"] for c in classes.values()) == pytest.approx(result["portfolio_ucap_mw"])
    solar, store = (classes[name]["published_rating"] for name in ("tracking_solar", hybrid_class))
    assert result["resources"]["H"]["aucap_mw"] == pytest.approx(10 * solar + 4 * store * 0.9)
    assert result["resources"]["R"]["aucap_mw"] == pytest.approx(5 * 0.95, rel=0.05)
    assert figures(result, "S", "icap_mw", "aucap_factor") == (None, None)


def test_a_hybrid_is_accredited_with_no_class_of_its_generator_in_the_fleet(tmp_path, capsys):
    result = rate(tmp_path, HYBRID, AVERAGE)
    assert 0 < result["resources"]["H"]["aucap_mw"] <= 14
    print_result(result)
    assert "The rating of a hybrid class is its store's" in capsys.readouterr().out


def test_the_proposal_rounds_ratings_into_bands(tmp_path):
    result = rate(tmp_path, WINDS, AVERAGE | {"rulebook": "proposal-2020", "rating_band": 0.1})
    assert result["classes"]["onshore_wind"]["published_rating"] == 0.4
    assert result["resources"]["W1"]["aucap_mw"] == pytest.approx(30 * 0.4 * 0.8)


def test_a_partial_offer_counts_in_proportion_and_an_energy_resource_not_at_all(tmp_path):
    resources = [
        wind("W1", 30, "steady", offered_fraction=0.5),
        wind("W2", 10, "strong", energy_only=True, cir_mw=None),
    ]
    result = rate(tmp_path, resources, AVERAGE)
    assert result["portfolio_ucap_mw"] == pytest.approx(15 * 0.3, rel=0.015)
    assert list(result["resources"]) == ["W1"]
    assert result["resources"]["W1"]["aucap_mw"] == pytest.approx(30 * 0.3, rel=0.015)


def test_a_forecast_gives_a_final_year_and_nine_preliminary_ones(tmp_path):
    forecast = [
        {"delivery_year": f"{2024 + n}-{25 + n}", "elcc_class": "onshore_wind", "nameplate_mw": mw}
        for n, mw in enumerate(range(80, 180, 10))
    ]
    result = rate(tmp_path, WINDS, AVERAGE | {"draws": 300}, forecast=forecast)
    assert list(result["forecast"]) == [f"{2025 + n}/{26 + n}" for n in range(9)]
    portfolios_mw = [year["portfolio_ucap_mw"] for year in (result, *result["forecast"].values())]
    assert portfolios_mw == pytest.approx([0.375 * mw for mw in range(80, 180, 10)], rel=0.015)
    assert result["resources"]["W1"]["aucap_mw"] == pytest.approx(9, rel=0.015)


def test_a_forecast_year_has_its_own_classes(tmp_path):
    turbine = plant("O", "combustion_turbine", 10, fuel="oil", cir_mw=10)
    forecast = [{"delivery_year": "2027/28", "elcc_class": "oil_ct", "nameplate_mw": 25}]
    result = rate(tmp_path, [*WINDS, turbine], MARGINAL, forecast=forecast)
    assert "oil_ct" not in result["classes"]
    assert result["forecast"]["2027/28"]["classes"]["oil_ct"]["nameplate_mw"] == 25


def test_a_method_out_of_its_years_borrows_its_rulebook(tmp_path):
    result = rate(tmp_path, WINDS, AVERAGE | {"delivery_year": "2026/27"})
    assert result["rulebook"] == result["settings"]["rulebook"] == "schedule-9.1"


def test_a_resource_with_no_rights_gets_nothing(tmp_path):
    idle = [
        battery(2, 8, mfo_mw=2, cir_mw=0),
        plant("N", "nuclear", 5, cir_mw=0),
        wind("Z", 0, "sun"),
    ]
    result = rate(tmp_path, [*WINDS, *idle], MARGINAL)
    assert [result["resources"][name]["aucap_mw"] for name in "BNZ"] == [0, 0, 0]


def test_a_system_with_no_risk_cannot_be_rated(tmp_path):
    with pytest.raises(NoRiskError):
        result_of(
            tmp_path,
            [plant("N", "nuclear", 100, cir_mw=100)],
            settings=MARGINAL | {"load_error": 0},
        )
