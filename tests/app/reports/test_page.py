import json
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest

from app.reports import render
from tests.app.studies.folders import PERFECT, day, plant, result_of

HOSTILE = '<script>alert("x")</script> $\\frac{1}$ {{ 7*7 }}'
QUIET = {"eue_mwh": {"mean": 0, "stderr": 0}, "worst_event": None, "forecast": {}}
"""Leaves out every chart, which is most of a page's cost."""


def text(page):
    return " ".join(unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", page, flags=re.S)).split())


def sections(page):
    return re.findall(r'<section id="(\w+)"', page)


def classes(**ratings):
    """Each is a mean and a standard error, of 100 MW."""
    return {
        name: {
            "rating": {"mean": mean, "stderr": stderr},
            "published_rating": max(mean, 0),
            "nameplate_mw": 100,
        }
        for name, (mean, stderr) in ratings.items()
    }


@pytest.mark.parametrize("method", ["marginal", "average"])
def test_a_report_is_whole_and_needs_nothing_else(method, request):
    result = request.getfixturevalue(method)
    page = render(result, result)
    assert " ".join(sections(page)) == (
        "findings ratings change forecast risk days event assumptions inputs"
    )
    assert not re.search(r"<script|<img|<image|https?:|@import|url\([^#]", page)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids))
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', page)) <= set(ids)
    assert ">18:00</text>" in page
    assert "They are not PJM's ratings." in text(page)
    assert "July carries 100% of the unserved energy" in text(page)
    assert "SECRET" not in page


def test_the_same_result_gives_the_same_bytes_in_any_order_and_thread(average):
    def backwards(pairs):
        return dict(reversed(pairs))

    stored = json.loads(json.dumps(average), object_pairs_hook=backwards)
    with ThreadPoolExecutor(2) as threads:
        first, second = threads.map(render, [average, stored])
    assert first == second


def test_an_adequacy_study_shows_risk_and_no_ratings(tmp_path):
    page = render(result_of(tmp_path, load=day(90, {17: 130, 18: 110})))
    assert sections(page) == ["findings", "risk", "days", "event", "assumptions", "inputs"]
    assert "Its riskiest hour begins at 17:00." in text(page)
    assert "40 MWh went unserved over 2 hours, and 30 MW at worst." in text(page)
    assert "Thermal, available 100 Unserved 30 Load 130" in text(page)


def test_an_adequacy_forecast_shows_risk_by_year(tmp_path):
    fleet = [PERFECT, plant("W", "onshore_wind", 10, cir_mw=10, mfo_mw=10)]
    forecast = [{"delivery_year": "2027/28", "elcc_class": "onshore_wind", "nameplate_mw": 15}]
    page = render(result_of(tmp_path, fleet, day(90, {17: 130}), forecast=forecast))
    assert "EUE, MWh a year 20.0 15.0" in text(page)


def test_a_study_without_loss_says_so(tmp_path):
    page = render(result_of(tmp_path))
    assert sections(page) == ["findings", "assumptions", "inputs"]
    assert "No load was lost in 2 simulated years." in text(page)
    assert "Provenance not stated for load and resources." in text(page)


def test_users_text_stays_text(tmp_path):
    load = day(90, {17: 130})
    result = result_of(tmp_path, load=load, settings={"name": HOSTILE})
    figures = result["risk"]["by_load_year"]["2026/27"]
    result["risk"]["by_load_year"] = {HOSTILE: figures, "other": figures}
    result["worst_event"]["load_year"] = HOSTILE
    result["provenance"] = {"load": {"kind": "modelled", "note": HOSTILE}}
    page = render(result | {"warnings": [HOSTILE]}, result)
    assert "<script" not in page
    # The title, heading, warning, last study, load year, event and note.
    assert text(page).count(HOSTILE) == 7
    assert "Modelled inputs: load." in text(page)


def test_error_bars_reach_two_standard_errors(marginal):
    page = render(marginal | QUIET | {"classes": classes(storage_4h=(0.6, 0.02))})
    assert "4-hour storage, the only class with a rating, is rated 60.0%." in text(page)
    assert "4-hour storage 60.0% ± 2.0" in text(page)
    assert '<line x1="56.00%" x2="64.00%"' in page


def test_a_rough_or_negative_rating_is_not_passed_off_as_sound(marginal):
    rated = classes(coal=(0.8, 0.0001), onshore_wind=(-0.1, 0.3))
    shown = text(render(marginal | QUIET | {"classes": rated}))
    assert "Sampling error leaves 1 rating too rough to use." in shown
    assert "Coal 80.0% ± <0.1 80.0% 100 Onshore wind −10.0% ± 30.0 0.0% 100" in shown


def test_the_portfolio_rating_is_its_ucap_over_its_nameplate(average):
    later = average["forecast"]["2027/28"] | {"portfolio_ucap_mw": 18}
    result = average | QUIET | {"portfolio_ucap_mw": 13, "forecast": {"2027/28": later}}
    # 10 MW of storage, with 10 MW of wind and then 30.
    assert "The portfolio rating goes from 65.0% to 45.0% by 2027/28." in text(render(result))


@pytest.mark.parametrize(
    ("members", "row"), [(2, "Rated one by one 90 Portfolio"), (3, "† 70.0% ± 1.0 90 63")]
)
def test_a_class_rated_one_by_one_is_pooled_only_if_it_is_large(average, members, row):
    own = {"elcc_class": "dams", "components": [], "resource_elcc": {"mean": 0.7, "stderr": 0}}
    dams = {"dams": {"nameplate_mw": 90, "ucap_mw": 63, "ucap_stderr_mw": 0.9}}
    changes = {"unrated_classes": dams, "resources": dict.fromkeys("ABC"[:members], own)}
    assert f"Dams {row}" in text(render(average | QUIET | changes))


def test_why_a_resource_has_no_aucap_is_not_quoted(marginal):
    warnings = ["W has no AUCAP: performance_adjustment is 123.4567"]
    shown = text(render(marginal | QUIET | {"warnings": warnings}))
    assert "No AUCAP could be found for 1 resource." in shown
    assert "123.4567" not in shown


def test_a_change_is_judged_against_its_error(marginal):
    before = classes(coal=(0.8, 0.003), steam=(0.7, 0.03), nuclear=(0.9, 0))
    now = classes(coal=(0.75, 0.004), steam=(0.78, 0.04), gas_ct=(0.6, 0))
    shown = text(render(marginal | QUIET | {"classes": now}, marginal | {"classes": before}))
    assert "1 class rating moved by more than sampling error. Coal moved most: down 5.0" in shown
    assert (
        "Coal 80.0% 75.0% −5.0 ± 0.5 Gas combustion turbine not rated 60.0% "
        "Nuclear 90.0% not rated Steam 70.0% 78.0% +8.0 ± 5.0"
    ) in shown


def test_a_change_compares_like_years_or_says_that_it_cannot(marginal, average):
    forecast = {"2027/28": marginal | {"classes": classes(coal=(0.5, 0))}}
    now = marginal | QUIET | {"delivery_year": "2027/28", "classes": classes(coal=(0.6, 0))}
    shown = text(render(now, marginal | {"forecast": forecast}))
    assert "Both columns are for 2027/28." in shown
    assert "Coal 50.0% 60.0% +10.0" in shown
    shown = text(render(now, average | QUIET))
    assert "The two share no delivery year" in shown
    assert "It used the average method" in shown
