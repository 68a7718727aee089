from itertools import permutations
from statistics import mean, stdev

import pandas as pd
import pytest

from app.analyses.attribution import GROUPS, attribute
from app.analyses.mixing import Mixer
from app.analyses.runner import Runner, UnanswerableError, with_settings
from app.analyses.schemas import Followed
from app.studies.run import run_study
from tests.app.analyses.systems import (
    MARGINAL,
    eue,
    firm,
    noon_peaks,
    one_bin,
    store,
    study,
    whole_day_out,
)
from tests.app.studies.folders import DAY, day, hourly, plant, thermal_fleet


def why(before, after, *resources):
    return attribute(before, after, Followed(resources=resources), Runner())


def parts(found):
    return {group: eue(part) for group, part in found.parts.items() if eue(part)}


def test_each_part_is_its_effect_averaged_over_every_order(tmp_path):
    before = study(tmp_path / "a", [firm()], noon_peaks(DAY, [110]))
    after = study(
        tmp_path / "b",
        [firm(), firm("NEW", 25)],
        noon_peaks(DAY, [130]),
        {"ambient_derate": {"mw": 3, "months": [7], "weeks": 1}},
        outages=[whole_day_out("G", DAY, 7)],
    )
    effect_mw = dict(zip(GROUPS, (20, -25, 7, 3), strict=True))

    def short_mw(changed):
        return max(10 + sum(effect_mw[group] for group in changed), 0)

    def effect(group, order):
        earlier = order[: order.index(group)]
        return short_mw([*earlier, group]) - short_mw(earlier)

    expected = {g: mean(effect(g, order) for order in permutations(GROUPS)) for g in GROUPS}
    found = why(before, after)
    assert parts(found) == pytest.approx(expected)
    assert eue(found.change) == pytest.approx(5) == sum(parts(found).values())
    assert parts(why(after, before)) == pytest.approx({g: -mw for g, mw in expected.items()})


def wind(name, mw, profile):
    return plant(name, "onshore_wind", mw, cir_mw=mw, mfo_mw=mw, profile=profile)


FLEET = [*thermal_fleet(), wind("W", 20, "w")]
BREEZE = [0.1 + hour / 40 for hour in range(24)]
BASE = {
    "resources": FLEET,
    "load": day(140, {18: 160}) * 2,
    "settings": MARGINAL | {"draws": 300},
    "profiles": hourly(w=BREEZE * 2),
    "outages": [whole_day_out("W", DAY, 2)],
}
CHANGES = [
    ("load", {"load": day(140, {6: 160}) * 2}),
    ("resource_mix", {"resources": [*thermal_fleet(), wind("W", 60, "w")]}),
    (
        "resource_mix",
        {
            "resources": [*FLEET, wind("NEW", 30, "n")],
            "profiles": hourly(w=BREEZE * 2, n=BREEZE[::-1] * 2),
            "outages": [whole_day_out("W", DAY, 2), whole_day_out("NEW", DAY, 9)],
        },
    ),
    ("performance_history", {"profiles": hourly(w=BREEZE[::-1] * 2)}),
    ("performance_history", {"resources": [FLEET[0] | {"mttr_h": 60}, *FLEET[1:]]}),
    ("settings", {"settings": BASE["settings"] | {"target_lole": 0.3, "name": "Other"}}),
]


@pytest.mark.parametrize(("group", "change"), CHANGES)
def test_a_change_in_one_group_is_wholly_its_own(tmp_path, group, change):
    before, after = study(tmp_path / "a", **BASE), study(tmp_path / "b", **BASE | change)
    found = why(before, after, "W")
    assert found.differing == [group]
    assert found.parts[group] == found.change
    was, now = (run_study(each).found.classes["onshore_wind"].rating for each in (before, after))
    assert found.change.ratings["onshore_wind"].mean == now.mean - was.mean != 0
    assert set(found.change.aucap_mw) == {"W"}


def test_a_mixture_of_one_study_alone_is_that_study(tmp_path):
    before, after = study(tmp_path / "a", **BASE), study(tmp_path / "b", **BASE | CHANGES[2][1])
    for taken, whole in (((), before), (GROUPS, after)):
        mixed = run_study(Mixer(before, after).mix(taken))
        assert mixed.found.classes == run_study(whole).found.classes


def test_a_class_on_one_side_only_is_listed_and_not_split(tmp_path):
    after = study(tmp_path / "b", **BASE | {"resources": [*FLEET, store("B", 5, 20)]})
    found = why(study(tmp_path / "a", **BASE), after)
    assert set(found.change.ratings) == {"coal", "onshore_wind"}
    assert found.unmatched_classes["storage_4h"].before is None


def test_a_retired_plant_borrows_history_for_the_days_that_it_lacks(tmp_path):
    """The later history adds a second day, when coal loses half and wind stops."""
    kept = [plant("C", "steam", 40, fuel="coal"), wind("W", 10, "w")]
    retired = [plant("OLD", "steam", 20, fuel="coal"), wind("OLDW", 10, "old")]
    before = study(
        tmp_path / "a",
        [*kept, *retired],
        noon_peaks(DAY, [80]),
        profiles=hourly(w=day(1), old=day(1)),
        weather=one_bin((DAY, 1)),
    )
    after = study(
        tmp_path / "b",
        kept,
        noon_peaks(DAY, [80]),
        profiles=hourly(w=day(1) + day(0)),
        outages=[whole_day_out("C", "2026-07-02", 20)],
        weather=one_bin((DAY, 2)),
    )
    mixed = Mixer(before, after).mix(["performance_history"])
    assert mixed.profiles["old"].tolist() == day(1) + day(0)
    lost_mw = mixed.outages.set_index("resource")["unavailable_mw"].to_dict()
    assert lost_mw == {"C": 20, "OLD": 10}
    assert any("most alike" in note for note in why(before, after).notes)


def test_with_none_alike_to_borrow_from_it_says_so(tmp_path):
    load, longer = noon_peaks(DAY, [80]), one_bin((DAY, 2))
    before = study(
        tmp_path / "a", [firm(), wind("W", 9, "w")], load, profiles=hourly(w=day(1)), weather=longer
    )
    sun = plant("S", "solar", 5, profile="s")
    after = study(
        tmp_path / "b", [firm(), sun], load, profiles=hourly(s=day(0) * 2), weather=longer
    )
    with pytest.raises(UnanswerableError, match="W has no history from 2026-07-02"):
        why(before, after)


def test_a_chronological_year_brings_its_history_with_its_load(tmp_path):
    def years(*first_days):
        return pd.concat(noon_peaks(first, [105]).assign(scenario=first) for first in first_days)

    later = "2026-07-02"
    before = study(tmp_path / "a", [firm()], years(DAY))
    outages = [whole_day_out("G", later, 10)]
    after = study(tmp_path / "b", [firm()], years(DAY, later), outages=outages)
    assert parts(why(before, after)) == pytest.approx({"load": (5 + 15) / 2 - 5})


def test_the_error_of_a_change_matches_its_spread_over_seeds(tmp_path):
    before = study(tmp_path / "a", thermal_fleet(), day(165), {"draws": 400})
    after = study(tmp_path / "b", thermal_fleet(), day(167), {"draws": 400})
    runs = [why(*(with_settings(each, seed=n) for each in (before, after))) for n in range(15)]
    changes = [found.parts["load"].system["eue_mwh"] for found in runs]
    stated = mean(change.stderr for change in changes)
    assert 0.6 < stdev(change.mean for change in changes) / stated < 1.5
    assert stated < runs[0].before.system["eue_mwh"].stderr / 2
