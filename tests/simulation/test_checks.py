from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from simulation import Generator, InvalidStudyError, PeakDerate, Reservoir, Store
from simulation.run import run_study
from tests.simulation.systems import battery, hourly, outage, resource, study_of, unit

FIRM = unit("firm", 100.0)
STUDY = study_of(hourly(90, days=2), FIRM)
[YEAR] = STUDY.load_years


def holding(*resources, **settings):
    return study_of(hourly(90, days=2), *resources, **settings)


def with_year(**facts):
    return replace(STUDY, load_years=(replace(YEAR, **facts),))


def dam(name, *others, **facts):
    plant = Reservoir(**{"capability_mw": 5, "storage_mwh": 5} | facts)
    return resource(name, plant, *others, max_output_mw=5)


FAULTS = {
    r"the load is blank, infinite or negative at \[1, 6\]": with_year(
        load_mw=hourly(90, days=2, h30=np.nan)
    ),
    r"the load must be \[2, 24\], not \[2, 23\]": with_year(load_mw=np.ones((2, 23))),
    "it has 368 days": with_year(load_mw=np.ones((368, 24))),
    "the load is 0 in every hour": with_year(load_mw=np.zeros((2, 24))),
    "Every load year has weight 0": with_year(weight=0),
    "the thermal scenarios must be": with_year(thermal_scenarios_mw=np.ones((3, 1, 24))),
    "not both": with_year(monthly_peaks_mw=np.ones((1, 12)), load_scenarios_mw=np.ones((1, 2, 24))),
    "needs history for 2021-06-03": with_year(first_day=date(2021, 6, 2)),
    "has no load": replace(STUDY, load_years=()),
    "load year year is given 2 times": replace(STUDY, load_years=(YEAR, YEAR)),
    "needs a weather bin": holding(FIRM, sampling="weather_bins"),
    "no history day is in the weather bin of 2021-06-02": replace(
        holding(FIRM, sampling="weather_bins"),
        load_years=(replace(YEAR, bins=np.array([0, 1])),),
        history=replace(STUDY.history, bins=np.array([0, 0])),
    ),
    "draws must be at least 1": holding(FIRM, draws=0),
    "target_lole must be above 0": holding(FIRM, target_lole=np.nan),
    "load_error is a fraction": holding(FIRM, load_error=1.2),
    "block_days applies only": holding(FIRM, block_days=2),
    "months from 1 to 12": holding(FIRM, ambient_derate=PeakDerate(mw=1, months=(0,), weeks=1)),
    "The profile sun is blank": holding(FIRM, profiles={"sun": hourly(-1, days=2)}),
    "resource firm is given 2 times": holding(FIRM, FIRM),
    "Resource u: nameplate_mw must be a number of 0 or more, not -5": holding(unit("u", -5)),
    "has no profile wind": holding(unit("u", 5, profile="wind")),
    "caps_mw is blank": holding(unit("u", 5, caps_mw=np.full((12, 24), np.nan))),
    "give mttf_h with mttr_h": holding(unit("u", 5, mttf_h=100)),
    "too short to be hours": holding(unit("u", 5, mttf_h=1e-9, mttr_h=1e-9)),
    "must fit in every load year": holding(unit("u", 5, planned_outage_weeks=1)),
    "no earlier than its start": holding(unit("u", 5, outages=outage(5, 4, 1))),
    "the study has no history": replace(
        holding(unit("u", 5, outages=outage(0, 4, 1))), history=None
    ),
    "efficiency must be above 0": holding(battery("b", 5, 4, efficiency=85)),
    "eford must be from 0 to 1": holding(battery("b", 5, 4, eford=5)),
    "needs a generator of its own": holding(battery("b", 5, 4, charging="own_generator")),
    r"storage_mwh must be one number or \[12\]": holding(dam("a", storage_mwh=np.ones(11))),
    "firm is not a reservoir": holding(FIRM, dam("a", downstream="firm")),
    "runs in a circle": holding(dam("a", downstream="b"), dam("b", downstream="a")),
    "cannot share an output limit": holding(dam("a", Store(power_mw=5, duration_h=4))),
    "disagree": holding(unit("a", 1, "x"), replace(unit("b", 1, "x"), class_is_rated=False)),
}


@pytest.mark.parametrize("message", FAULTS)
def test_a_faulty_study_is_refused_with_its_cause(message):
    with pytest.raises(InvalidStudyError, match=message):
        run_study(FAULTS[message])


def test_inputs_that_can_change_nothing_are_pointed_out():
    idle = resource("u", Generator(capability_mw=100, eford=0.1))
    dispatch = replace(STUDY.settings.dispatch, primary_reserves_mw=5)
    reserves, eford = run_study(holding(idle, dispatch=dispatch)).warnings
    assert "Primary reserves change nothing" in reserves
    assert "such as u, is not simulated" in eford
