import json

import pytest

from app.studies.folder import read_study
from app.studies.printing import estimate_text, print_result, print_summary
from app.studies.summary import summarise
from tests.app.studies.folders import DAY, PERFECT, day, plant, result_of, thermal_fleet, write
from tests.command_line import aucap

FLEET = [*thermal_fleet(), plant("[red]W", "onshore_wind", 10, cir_mw=10, mfo_mw=10)]
LOAD = day(150) * 7
RATED = {"method": "marginal", "load_error": 0.02, "draws": 500}


def test_run_prints_one_object_and_its_progress_apart(tmp_path):
    write(tmp_path, FLEET, LOAD, RATED)
    done = aucap("study", "run", tmp_path, "--json", "--draws", 700, "--seed", 9)
    result = json.loads(done.stdout)
    assert (result["simulated_years"], result["settings"]["seed"]) == (700, 9)
    assert result["classes"]["onshore_wind"]["rating"]["mean"] == pytest.approx(1)
    assert result["resources"]["[red]W"]["aucap_mw"] == 10
    assert set(result["resources"]["C0"]["marginal_elcc"]) == {"mean", "stderr"}
    assert "Reading the study" in done.stderr


def test_check_exits_2_on_bad_input(tmp_path):
    write(tmp_path, [PERFECT, plant("X", "fusion", 5)])
    done = aucap("study", "check", tmp_path, status=2)
    assert done.stdout == ""
    assert "resources.csv, row 3" in done.stderr


@pytest.mark.parametrize(
    ("mean", "stderr", "text"),
    [
        (543.21, 28.4, "543 ± 28"),
        (543.21, 42.0, "540 ± 40"),
        (158_312.0, 1_234.0, "158,300 ± 1,200"),
        (0.10004, 0.00158, "0.1000 ± 0.0016"),
        (14.0, 0.0, "14"),
        (0.0, 0.0, "0"),
        (14.0, None, "14 ± ?"),
    ],
)
def test_an_estimate_prints_to_its_precision(mean, stderr, text):
    assert estimate_text(mean, stderr) == text


def test_the_ratings_table_says_what_it_is_not(tmp_path, capsys):
    settings = RATED | {"name": "[bold]Mine", "provenance": {"load": {"kind": "modelled"}}}
    print_result(result_of(tmp_path, FLEET, LOAD, settings))
    printed = " ".join(capsys.readouterr().out.split())
    for text in ("[bold]Mine", "onshore_wind 10 100", "not PJM's", "Modelled inputs: load."):
        assert text in printed


def test_an_average_study_prints_its_bands_ucap_and_forecast(tmp_path, capsys):
    settings = RATED | {"method": "average", "rulebook": "proposal-2020", "rating_band": 0.3}
    forecast = [{"delivery_year": "2027/28", "elcc_class": "onshore_wind", "nameplate_mw": 20}]
    print_result(result_of(tmp_path, FLEET, LOAD, settings, forecast=forecast))
    printed = " ".join(capsys.readouterr().out.split())
    for text in ("Portfolio UCAP, MW 10", "Banded, % UCAP, MW", "onshore_wind 90 90"):
        assert text in printed


def test_check_reports_what_a_folder_holds(tmp_path, capsys):
    weather = [{"date": DAY, "max_thi": 80, "min_thi": 60}]
    print_summary(summarise(read_study(write(tmp_path, FLEET, day(150), RATED, weather=weather))))
    printed = " ".join(capsys.readouterr().out.split())
    for text in ("coal 10 200", f"2026/27 {DAY} 1 150", "500 years", "resources.csv, row 12"):
        assert text in printed
