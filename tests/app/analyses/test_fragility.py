from datetime import date

import pandas as pd
import pytest

from app.analyses.fragility import examine
from app.analyses.runner import Runner, UnanswerableError
from app.analyses.schemas import FragilityRequest
from app.studies.run import run_study
from tests.app.analyses.systems import (
    MARGINAL,
    eue,
    firm,
    noon_peaks,
    one_bin,
    study,
    whole_day_out,
)
from tests.app.studies.folders import DAY, day, hourly, plant


def fragility(examined, **asked):
    return examine(examined, FragilityRequest(**asked), Runner())


def storm(first_day, last_day):
    return {"name": "Storm", "first_day": first_day, "last_day": last_day}


def years(**peaks_mw):
    firsts = {"mild": "2026-10-28", "cold": "2026-11-01", "calm": "2026-11-05"}
    return pd.concat(noon_peaks(firsts[n], mw).assign(scenario=n) for n, mw in peaks_mw.items())


def test_risk_and_each_omission_by_hand(tmp_path):
    load = years(mild=[110, 90, 90, 90], cold=[90, 120, 130, 90], calm=[90] * 4)
    examined = study(tmp_path, [firm()], load, {"timezone": "UTC"})
    found = fragility(examined, storms=[storm("2026-11-02", "2026-11-02")])
    assert found.by_season["winter"].eue == pytest.approx(50 / 60)
    assert found.by_season["winter"].lole == pytest.approx(2 / 3)
    assert found.by_hour[12].eue == 1
    assert found.by_history_day[0].day == date(2026, 11, 3)
    assert {case.name: eue(case.figures) for case in found.left_out} == pytest.approx(
        {
            "calm": 60 / 2,
            "cold": 10 / 2,
            "mild": 50 / 2,
            "Storm": 40 / 3,
            "Around 2026-11-03": 10 / 2,  # with a day at each end, it is the whole cold year
            "Around 2026-10-28": 50 / 3,
        }
    )


def test_a_storm_is_never_drawn_and_its_own_load_is_gone(tmp_path):
    """Any of four days may be drawn. One is 30 MW short at noon, and another 12 MW."""
    outages = [whole_day_out("G", DAY, 40), whole_day_out("G", "2026-07-02", 22)]
    load, weather = noon_peaks(DAY, [90] * 4), one_bin((DAY, 4))
    examined = study(tmp_path, [firm()], load, {"draws": 3000}, outages=outages, weather=weather)
    found = fragility(examined, storms=[storm(DAY, DAY)], events=0)
    only_year, without = found.left_out
    assert only_year.cause
    left = without.figures.system["eue_mwh"]
    assert left.mean == pytest.approx(3 * 12 / 3, abs=3.5 * left.stderr)
    assert without.eue_share == pytest.approx(30 / 42, abs=0.02)


def test_bins_merge_again_when_an_omission_empties_one(tmp_path):
    heat = [99, 99, 70, 71, 70, 71, 70, 71, 70, 71, 70, 99]
    dates = pd.date_range(DAY, periods=12).date
    examined = study(
        tmp_path,
        [firm(profile="p")],
        noon_peaks(DAY, [90] * 11 + [105]),
        {"least_bin_days": 2},
        profiles=hourly(p=day(0.8) * 2 + day(1) * 9),
        weather=pd.DataFrame({"date": dates, "max_thi": heat, "min_thi": 60}),
    )
    found = fragility(examined, storms=[storm(DAY, "2026-07-02")], events=0, weather_years=False)
    assert eue(found.whole) == pytest.approx(10 + 10 + 25)
    assert eue(found.left_out[0].figures) == pytest.approx(5)


def test_without_a_year_it_is_the_study_that_never_had_it(tmp_path):
    wind = plant("W", "onshore_wind", 10, cir_mw=10, mfo_mw=10, profile="w")
    settings = MARGINAL | {"median_peak_mw": 90}
    shape = hourly("2026-07-01", w=day(0.2) + day(0.4) + day(0.9))

    def of(*days):
        load = pd.concat(noon_peaks(f"2026-07-0{n}", [90]).assign(scenario=f"y{n}") for n in days)
        return study(tmp_path / str(days), [firm(), wind], load, settings, profiles=shape)

    found = fragility(of(1, 2, 3), events=0)
    alone = [run_study(of(*days)).found for days in ((2, 3), (1, 3), (1, 2))]
    ratings = [each.classes["onshore_wind"].rating.mean for each in alone]
    for case, rating, each in zip(found.left_out, ratings, alone, strict=True):
        assert case.figures.ratings["onshore_wind"].mean == pytest.approx(rating)
        assert case.figures.system["solved_peak_mw"].mean == pytest.approx(each.solved_peak_mw)
    spread = sum((rating - sum(ratings) / 3) ** 2 for rating in ratings)
    assert found.weather_year_stderr["onshore_wind"] == pytest.approx((2 / 3 * spread) ** 0.5, 1e-4)


def test_a_storm_outside_the_study_is_refused(tmp_path):
    with pytest.raises(UnanswerableError, match="no day of Storm"):
        fragility(study(tmp_path), storms=[storm("1999-01-01", "1999-01-02")])
