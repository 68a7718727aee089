"""Small systems for the tests: hand-made ones, and seeded random ones of every kind."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np

from simulation import (
    DemandResponse,
    Dispatch,
    Generator,
    History,
    LoadYear,
    Outages,
    PeakDerate,
    Reservoir,
    Resource,
    Settings,
    Store,
    Study,
)
from simulation.output import size_mw

START = date(2021, 6, 1)


def resource(name, *components, **facts):
    facts.setdefault("nameplate_mw", sum(map(size_mw, components)))
    return Resource(id=name, components=components, **facts)


def unit(name, mw, elcc_class=None, **facts):
    return resource(name, Generator(capability_mw=mw, **facts), elcc_class=elcc_class)


def battery(name, mw, hours, elcc_class=None, **facts):
    return resource(name, Store(power_mw=mw, duration_h=hours, **facts), elcc_class=elcc_class)


def outage(start, end, mw):
    return Outages(np.array([start]), np.array([end]), np.array([float(mw)]))


def hourly(base, days=1, **hours):
    """`hourly(90, h5=120)` is a day at 90 with 120 in hour 5."""
    values = np.full(days * 24, float(base))
    for name, value in hours.items():
        values[int(name[1:])] = value
    return values.reshape(days, 24)


def study_of(load_mw, *resources, profiles=None, first_day=START, **settings):
    settings = {"method": "adequacy", "sampling": "chronological", "draws": 1} | settings
    return Study(
        settings=Settings(**settings),
        load_years=(LoadYear(name="year", first_day=first_day, load_mw=load_mw),),
        resources=resources,
        history=History(first_day=first_day, days=len(load_mw), profiles=profiles or {}),
    )


def with_settings(study, **settings):
    return replace(study, settings=replace(study.settings, **settings))


def daily_shape(days, rng):
    """Two peaks a day, and warm spells that last."""
    hours = np.arange(24)
    shape = 0.72 + 0.28 * np.exp(-(((hours - 17) / 3.5) ** 2))
    shape += 0.17 * np.exp(-(((hours - 8) / 2) ** 2))
    spells = np.convolve(rng.normal(size=days + 2), np.ones(3) / 3, "valid")
    return shape * (1 + 0.09 * spells[:, None]) * (1 + 0.01 * rng.normal(size=(days, 24)))


def weather_profiles(days, rng):
    sun = np.clip(np.sin((np.arange(24) - 6) * np.pi / 13), 0, None)
    return {
        "sun": sun * rng.uniform(0.3, 1, (days, 1)),
        "wind": np.clip(rng.uniform(0, 0.8, (days, 1)) + rng.normal(0, 0.1, (days, 24)), 0, 1),
        "river": np.repeat(rng.uniform(0, 0.7, (days, 1)), 24, axis=1),
    }


def _random_outages(rng, days, mw):
    starts = rng.integers(-5, days * 24, 3)
    return Outages(starts, starts + rng.integers(1, 40, 3), rng.uniform(0.3, 1, 3) * mw)


def _solar(mw, **facts):
    return Generator(capability_mw=mw, variable=True, profile="sun", **facts)


def _reservoir(rng, name, **facts):
    plant = Reservoir(
        capability_mw=rng.uniform(20, 60),
        storage_mwh=rng.uniform(30, 250, 12) if rng.random() < 0.5 else rng.uniform(30, 250),
        exigent_storage_mwh=rng.uniform(0, 60, 12) if rng.random() < 0.5 else 0.0,
        monthly_power_mw=rng.uniform(15, 60, 12),
        inflow_profile="river",
        minimum_flow_mw=rng.uniform(0, 8, 12),
        **facts,
    )
    return resource(name, plant, elcc_class="hydro", class_is_rated=False)


def _hybrid(rng, name, *components):
    limit_mw = rng.uniform(0.6, 1) * sum(map(size_mw, components))
    return resource(
        name,
        *components,
        nameplate_mw=limit_mw,
        max_output_mw=limit_mw,
        elcc_class=name,
        class_is_rated=False,
    )


def _store(rng, charging="grid", hours=4):
    return Store(
        power_mw=rng.uniform(10, 50),
        duration_h=hours,
        efficiency=rng.choice([0.5, 0.85, 1]),
        charging=charging,
    )


def _optional_resources(rng, days):
    window = (rng.random((12, 24)) < 0.7).astype(float)
    wind = Generator(
        capability_mw=120.0, variable=True, profile="wind", caps_mw=rng.uniform(40, 120, (12, 24))
    )
    return {
        "wind": [resource("wind", wind, elcc_class="wind", deployment=rng.uniform(0.5, 1.5))],
        "solar": [resource("solar", _solar(90.0, mttf_h=90.0, mttr_h=20.0), elcc_class="solar")],
        "storage": [
            resource(f"store-{n}", _store(rng, hours=hours), elcc_class=f"storage_{hours}h")
            for n, hours in enumerate([2, 2, 4, 8])
        ],
        "twins": [battery(f"twin-{mw}", mw, 3, "storage_3h", efficiency=0.8) for mw in (9.0, 21.0)],
        "limited": [resource("limited", _store(rng, "daily"), elcc_class="limited")],
        "open loop": [_hybrid(rng, "open", _solar(60.0), _store(rng))],
        "closed loop": [_hybrid(rng, "closed", _solar(40.0), _store(rng, "own_generator"))],
        "complex": [_hybrid(rng, "complex", _solar(30.0), wind, _store(rng), _store(rng, hours=6))],
        "unit and store": [
            _hybrid(rng, "paired", Generator(capability_mw=25.0), _store(rng, "daily"))
        ],
        "reservoir": [_reservoir(rng, "lake")],
        "cascade": [
            _reservoir(rng, "z-upper", downstream="m-middle", downstream_mwh_per_mwh=0.6),
            _reservoir(rng, "m-middle", downstream="a-lower"),
            _reservoir(rng, "a-lower"),
        ],
        "response": [
            resource("response", DemandResponse(nominated_mw=45.0, window=window), elcc_class="dr")
        ],
        "other": [
            replace(
                unit("other", 50.0, "other", outages=_random_outages(rng, days, 50)),
                class_is_rated=False,
            )
        ],
        "planned": [
            unit("planned", 60.0, "steam", planned_outage_weeks=1, mttf_h=80.0, mttr_h=30.0)
        ],
    }


KINDS = tuple(_optional_resources(np.random.default_rng(0), 1))


def random_study(seed, kinds=KINDS, days=16, **settings):
    """Two short load years, across a change of month, on a system near its limit."""
    rng = np.random.default_rng(seed)
    first_day, history_days = date(2021, 6, 24), 2 * days
    optional = _optional_resources(rng, history_days)
    resources = [
        unit("base", 450.0, "nuclear"),
        *(unit(f"gas-{n}", 90.0, "gas", mttf_h=150.0, mttr_h=25.0) for n in range(2)),
        *(
            unit(f"coal-{n}", 130.0, "coal", outages=_random_outages(rng, history_days, 130))
            for n in range(3)
        ),
        *(member for kind in kinds for member in optional[kind]),
    ]
    if rng.random() < 0.5:
        resources = [member for member in resources if member.elcc_class != "gas"]
    peak_mw = 0.72 * sum(member.nameplate_mw for member in resources)
    load_years = tuple(
        LoadYear(
            name=f"year-{n}",
            first_day=first_day + timedelta(n * days),
            load_mw=peak_mw * daily_shape(days, rng),
            weight=rng.uniform(1, 2),
            bins=rng.integers(0, 3, days),
            monthly_peaks_mw=peak_mw * rng.uniform(1, 1.15, (4, 12)) if n else None,
        )
        for n in range(2)
    )
    binned = rng.random() < 0.7
    settings = {
        "method": "adequacy",
        "sampling": "weather_bins" if binned else "chronological",
        "block_days": int(rng.choice([1, 3])) if binned else 1,
        "draws": 3,
        "seed": seed,
        "load_error": 0.03,
        "target_lole": 2.0,
        "increment_mw": 10.0,
        "ambient_derate": PeakDerate(mw=15.0, months=(6,), weeks=1),
        "dispatch": Dispatch(
            demand_response_first=bool(rng.random() < 0.5),
            longest_first=bool(rng.random() < 0.5),
            primary_reserves_mw=float(rng.choice([0, 30])),
        ),
    } | settings
    return Study(
        settings=Settings(**settings),
        load_years=load_years,
        resources=tuple(resources),
        history=History(
            first_day=first_day,
            days=history_days,
            profiles=weather_profiles(history_days, rng),
            bins=np.arange(history_days) % 3,
        ),
    )
