"""The yardsticks of `python -m benchmarks.speed`. The peers are not charged for setting up."""

import numpy as np

from benchmarks.measuring import timed
from benchmarks.synthetic_systems import MTTF_H, MTTR_H, adequacy_study

OUT = MTTR_H / (MTTF_H + MTTR_H)
HOURS_A_YEAR, YEARS_A_BATCH, HISTORY_DAYS = 8_760, 100, 1_826


def _arrays(loss_days):
    """The units' sizes and the hourly load of our own two-state rows."""
    study = adequacy_study(1, loss_days)
    sizes_mw = [resource.nameplate_mw for resource in study.resources]
    return sizes_mw, study.load_years[0].load_mw.ravel()


def _risk(margin_mw):
    """From `[years, hours]`, each with its standard error."""
    years = len(margin_mw)
    yearly = {"lolh": (margin_mw < 0).sum(axis=1), "eue_mwh": -margin_mw.clip(max=0).sum(axis=1)}
    risk = {name: (each.mean(), each.std(ddof=1) / years**0.5) for name, each in yearly.items()}
    return {"years": years, **risk}


def convolution(loss_days):
    """The exact answer. The sizes are whole MW."""
    sizes_mw, load_mw = _arrays(loss_days)
    chance = np.ones(1)
    for mw in map(int, sizes_mw):
        chance = np.pad(chance * OUT, (0, mw)) + np.pad(chance * (1 - OUT), (mw, 0))
    highest_short = np.minimum(np.ceil(load_mw).astype(int), len(chance)) - 1
    lolp = chance.cumsum()[highest_short]
    served_mw = (chance * np.arange(len(chance))).cumsum()[highest_short]
    return {"lolh": (lolp.sum(), 0), "eue_mwh": ((load_mw * lolp - served_mw).sum(), 0)}


def gen_adequacy(years, loss_days):
    from gen_adequacy import Generator, SingleNodeSystem

    sizes_mw, load_mw = _arrays(loss_days)
    units = [Generator(mw, 1 - OUT, MTTF_H + MTTR_H) for mw in sizes_mw]
    system, random = SingleNodeSystem(units, load_mw), np.random.default_rng(1)
    with timed() as times:
        risk = _risk(
            np.array([system.generation_trace(rng=random) - load_mw for _ in range(years)])
        )
    return times | risk


def assetra(years, loss_days):
    import xarray as xr
    from assetra.simulation import ProbabilisticSimulation
    from assetra.system import EnergySystemBuilder
    from assetra.units import DemandUnit, StochasticUnit

    sizes_mw, load_mw = _arrays(loss_days)
    hours = xr.date_range("2013-01-01", periods=len(load_mw), freq="h")

    def hourly(values):
        return xr.DataArray(np.broadcast_to(values, len(hours)), coords={"time": hours})

    builder = EnergySystemBuilder()
    builder.add_unit(DemandUnit(0, hourly(load_mw)))
    for number, mw in enumerate(sizes_mw, start=1):
        builder.add_unit(StochasticUnit(number, mw, hourly(mw), hourly(OUT)))
    simulation = ProbabilisticSimulation(hours[0], hours[-1], years)
    simulation.assign_energy_system(builder.build())
    np.random.seed(1)
    with timed() as times:
        simulation.run()
        risk = _risk(simulation.net_hourly_capacity_matrix.values)
    return times | risk


def dense_pass(years):
    """Draw a history day and a load error for each day, and total the shortfall of every hour."""
    random, days = np.random.default_rng(1), HOURS_A_YEAR // 24
    load_mw = random.uniform(60e3, 150e3, (days, 24)).astype(np.float32)
    supply_mw = random.uniform(145e3, 190e3, (HISTORY_DAYS, 24)).astype(np.float32)
    with timed() as times:
        for _ in range(years // YEARS_A_BATCH):
            drawn = random.integers(HISTORY_DAYS, size=(YEARS_A_BATCH, days))
            error = 1 + 0.012 * random.standard_normal((YEARS_A_BATCH, days, 1), dtype=np.float32)
            short_mw = load_mw * error
            short_mw -= supply_mw[drawn]
            np.maximum(short_mw, 0, out=short_mw)
            short_mw.sum(), (short_mw > 0.1).any(axis=2).sum()
    return times | {"years": years}
