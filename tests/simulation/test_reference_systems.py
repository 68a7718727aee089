"""Published test systems, against their exact answers."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from simulation.run import run_study
from tests.simulation.convolution import Convolution
from tests.simulation.systems import study_of, unit

# IEEE Reliability Test System (1979), tables 1 to 4. Units: count, MW, MTTF and MTTR in hours.
UNITS = [
    (5, 12, 2940, 60),
    (4, 20, 450, 50),
    (6, 50, 1980, 20),
    (4, 76, 1960, 40),
    (3, 100, 1200, 50),
    (4, 155, 960, 40),
    (3, 197, 950, 50),
    (1, 350, 1150, 100),
    (2, 400, 1100, 150),
]
WEEKLY = """86.2 90.0 87.8 83.4 88.0 84.1 83.2 80.6 74.0 73.7 71.5 72.7 70.4 75.0 72.1 80.0 75.4
83.7 87.0 88.0 85.6 81.1 90.0 88.7 89.6 86.1 75.5 81.6 80.1 88.0 72.2 77.6 80.0 72.9 72.6 70.5
78.0 69.5 72.4 72.4 74.3 74.4 80.0 88.1 88.5 90.9 94.0 89.0 94.2 97.0 100 95.2"""
DAILY = "93 100 98 96 94 77 75"
WINTER = (
    "67 63 60 59 59 60 74 86 95 96 96 95 95 95 93 94 99 100 100 96 91 83 73 63",
    "78 72 68 66 64 65 66 70 80 88 90 91 90 88 87 87 91 100 99 97 94 92 87 81",
)
SUMMER = (
    "64 60 58 56 56 58 64 76 87 95 99 100 99 100 100 97 96 96 93 92 92 93 87 72",
    "74 70 66 65 64 62 62 66 81 86 91 93 93 92 91 91 92 94 95 95 100 93 88 80",
)
SPRING_AND_FALL = (
    "63 62 60 58 59 65 72 85 95 99 100 99 93 92 90 88 90 92 96 98 96 90 80 70",
    "75 73 69 66 65 65 68 74 83 89 92 94 91 90 90 86 85 88 92 100 97 95 90 85",
)


def fractions(percentages):
    return np.array(percentages.split(), float) / 100


def rts79_load_mw():
    days = []
    for week, weekly in enumerate(fractions(WEEKLY), start=1):
        season = WINTER if week <= 8 or week >= 44 else SPRING_AND_FALL
        season = SUMMER if 18 <= week <= 30 else season
        for weekday, daily in enumerate(fractions(DAILY)):
            days.append(2850 * weekly * daily * fractions(season[weekday >= 5]))
    return np.array(days)


def simulate(load_mw, units, draws):
    resources = [
        unit(f"unit-{n}", mw, mttf_h=mttf_h, mttr_h=mttr_h)
        for n, (mw, mttf_h, mttr_h) in enumerate(units)
    ]
    exact = Convolution([(mw, mttr_h / (mttf_h + mttr_h)) for mw, mttf_h, mttr_h in units])
    study = study_of(
        load_mw, *resources, first_day=date(2020, 1, 1), draws=draws, loss_tolerance_mw=0
    )
    return run_study(study), exact


def assert_within_three_errors(estimate, exact):
    assert abs(estimate.mean - exact) < 3 * estimate.stderr < 0.08 * exact


def test_rts79():
    load_mw = rts79_load_mw()
    units = [figures for count, *figures in UNITS for _ in range(count)]
    result, exact = simulate(load_mw, units, draws=30_000)
    assert exact.short_hours(load_mw) == pytest.approx(9.394175, abs=1e-6)
    assert exact.unserved_mwh(load_mw) == pytest.approx(1176.298, abs=1e-3)
    assert exact.short_hours(load_mw.max(axis=1)) == pytest.approx(1.36886, abs=1e-5)
    assert_within_three_errors(result.lolh, 9.394175)
    assert_within_three_errors(result.eue_mwh, 1176.298)
    # Outages that last keep short hours in few days. Drawn hour by hour they would give 8.6.
    assert result.lole_days.mean == pytest.approx(1.59, abs=0.05)


def test_rts_gmlc(shared):
    folder = shared / "data/reference-systems/rts-gmlc"
    load_mw, hydro_mw = (
        pd.read_csv(folder / f"DAY_AHEAD_{name}.csv.gz").iloc[:, 4:].sum(axis=1).to_numpy()
        for name in ("regional_Load", "hydro")
    )
    net_mw = (load_mw - hydro_mw).reshape(-1, 24)
    generators = pd.read_csv(folder / "gen.csv.gz")
    thermal = generators[generators["Unit Type"].isin(["CC", "CT", "NUCLEAR", "STEAM"])]
    result, exact = simulate(net_mw, thermal[["PMax MW", "MTTF Hr", "MTTR Hr"]].values, 30_000)
    assert exact.short_hours(net_mw) == pytest.approx(1.49238, abs=1e-5)
    assert_within_three_errors(result.lolh, 1.49238)
    assert_within_three_errors(result.eue_mwh, 274.845)
