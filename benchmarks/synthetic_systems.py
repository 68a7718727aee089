"""Seeded, synthetic systems the size of PJM's. They are for timing: their ratings mean nothing."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from simulation import (
    DemandResponse,
    Dispatch,
    Generator,
    History,
    LoadYear,
    PeakDerate,
    Reservoir,
    Resource,
    Settings,
    Store,
    Study,
)

FIRST_DAY = date(2012, 6, 1)
DAYS = 365
HOURS = np.arange(24)
PEAK_MW = 150_000
MTTF_H, MTTR_H = 950.0, 50.0
PEAK_MW_AT_LOSS_DAYS = {0.1: 150_100, 3: 166_100}
"""Of `adequacy_study`, found by calibration."""


class Weather:
    """Temperatures that persist from day to day, and the load and output that follow from them."""

    def __init__(self, years):
        rng = np.random.default_rng(0)
        self.years, days = years, years * DAYS
        spells = np.convolve(rng.normal(size=days + 3), np.ones(4) / 2, "valid")
        season = np.cos(2 * np.pi * (np.arange(days) - 50) / DAYS)
        temperature_f = 55 + 22 * season + (7 - 2 * season) * spells
        cooling = np.maximum(temperature_f - 65, 0)[:, None]
        heating = np.maximum(50 - temperature_f, 0)[:, None]
        load = 75 + 15 * _bump(14, 7) + cooling * (1 + 1.6 * _bump(16, 5))
        load += heating * (0.8 + 0.3 * _bump(7, 2) + 0.3 * _bump(19, 3))
        self.load_mw = load * PEAK_MW / np.median(load.reshape(years, -1).max(axis=1))
        sun = np.clip(np.sin((HOURS - 6) * np.pi / 14), 0, 1) * (0.8 + 0.2 * season[:, None])
        sun = sun * rng.uniform(0.5, 1, (days, 1))
        wind = rng.beta(2, 4, (days, 1)) * (1 - 0.3 * season[:, None]) + 0 * HOURS
        self.profiles = {
            "onshore_wind": np.clip(wind + rng.normal(0, 0.05, wind.shape), 0, 1),
            "offshore_wind": np.clip(1.3 * wind + rng.normal(0, 0.1, wind.shape), 0, 1),
            "solar_fixed": sun**1.3,
            "solar_tracking": sun**0.7,
            "river": np.clip(0.4 - 0.15 * season + 0.08 * spells, 0.05, 1)[:, None] + 0 * HOURS,
            "landfill_gas": rng.uniform(0.6, 0.7, wind.shape),
        }

    def load_year(self, year, **facts):
        return LoadYear(
            name=str(FIRST_DAY.year + year),
            first_day=FIRST_DAY + timedelta(year * DAYS),
            load_mw=self.load_mw[year * DAYS : (year + 1) * DAYS],
            **facts,
        )

    def history(self):
        return History(first_day=FIRST_DAY, days=self.years * DAYS, profiles=self.profiles)


def _bump(hour, width):
    return np.exp(-(((HOURS - hour) / width) ** 2))


def _sizes_mw(rng, count, total_mw):
    sizes = rng.lognormal(0, 1, count).clip(max=10)
    return (sizes * total_mw / sizes.sum()).tolist()


def _resource(name, number, mw, *components, elcc_class=None, **facts):
    return Resource(
        id=f"{name}-{number}",
        components=components,
        nameplate_mw=mw,
        elcc_class=elcc_class,
        **facts,
    )


def _two_state_units(**facts):
    """1,300, in whole MW. Each fails about nine times a year, and is out 5% of the time."""
    facts |= {"mttf_h": MTTF_H, "mttr_h": MTTR_H}
    sizes_mw = np.round(_sizes_mw(np.random.default_rng(1), 1300, 160_000)).tolist()
    return [
        _resource("unit", n, mw, Generator(capability_mw=mw, **facts))
        for n, mw in enumerate(sizes_mw)
    ]


def _variable(rng, profile, count, total_mw):
    for n, mw in enumerate(_sizes_mw(rng, count, total_mw)):
        generator = Generator(capability_mw=mw, variable=True, profile=profile)
        yield _resource(profile, n, mw, generator, elcc_class=profile)


def _storage(rng, hours, count, total_mw):
    name = f"storage_{hours}h"
    for n, mw in enumerate(_sizes_mw(rng, count, total_mw)):
        store = Store(power_mw=mw, duration_h=hours, efficiency=0.85, eford=0.03)
        yield _resource(name, n, mw, store, elcc_class=name)


def _hybrids(rng, name, charging):
    for n, mw in enumerate(_sizes_mw(rng, 20, 2500)):
        solar = Generator(
            capability_mw=mw,
            variable=True,
            profile="solar_tracking",
            component_class="solar_tracking",
        )
        store = Store(power_mw=mw / 4, duration_h=4, efficiency=0.85, charging=charging)
        yield _resource(name, n, mw, solar, store, elcc_class=name, max_output_mw=mw)


def _cascade():
    for n, mw in enumerate([420.0, 250.0, 570.0]):
        plant = Reservoir(
            capability_mw=mw,
            storage_mwh=8 * mw,
            exigent_storage_mwh=2 * mw,
            inflow_profile="river" if n == 0 else None,
            minimum_flow_mw=0.05 * mw,
            downstream=f"hydro-{n + 1}" if n < 2 else None,
        )
        yield _resource("hydro", n, mw, plant, elcc_class="hydro", class_is_rated=False)


def _demand_response():
    return _resource("response", 0, 8e3, DemandResponse(nominated_mw=8e3))


def adequacy_study(years, loss_days):
    """The two-state units against one load year, with no storage and no loss tolerance."""
    year = Weather(1).load_year(0)
    load_mw = year.load_mw * PEAK_MW_AT_LOSS_DAYS[loss_days] / PEAK_MW
    return Study(
        settings=Settings(
            method="adequacy", sampling="chronological", draws=years, loss_tolerance_mw=0.0
        ),
        load_years=(replace(year, load_mw=load_mw),),
        resources=tuple(_two_state_units()),
    )


def average_study(years):
    """Ten weather years with sampled monthly peaks, 1,300 two-state units and 13 classes."""
    rng, weather = np.random.default_rng(2), Weather(10)
    resources = [*_two_state_units(planned_outage_weeks=2), _demand_response(), *_cascade()]
    for profile, mw in zip(weather.profiles, [14e3, 4e3, 4e3, 18e3, 800, 300], strict=True):
        resources += _variable(rng, profile, 50, mw)
    for hours, mw in {4: 4000, 6: 500, 8: 3000, 10: 2500}.items():
        resources += _storage(rng, hours, 10, mw)
    resources += [*_hybrids(rng, "open_loop", "grid"), *_hybrids(rng, "closed", "own_generator")]
    load_years = []
    for year in range(weather.years):
        plain = weather.load_year(year)
        months = plain.dates.astype("datetime64[M]").astype(int) % 12
        peaks_mw = np.array([plain.load_mw[months == month].max() for month in range(12)])
        peaks_mw = peaks_mw * rng.normal(1, 0.04, (377, 12))
        load_years.append(weather.load_year(year, monthly_peaks_mw=peaks_mw))
    settings = Settings(
        method="average",
        sampling="chronological",
        draws=years // weather.years,
        dispatch=Dispatch(
            demand_response_first=False, longest_first=False, primary_reserves_mw=2450
        ),
        ambient_derate=PeakDerate(mw=2500, months=(6, 7, 8), weeks=10),
    )
    history = weather.history()
    return Study(
        settings=settings, load_years=tuple(load_years), resources=tuple(resources), history=history
    )
