"""Any one simulated year again, hour by hour."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from simulation.arrays import Floats, Ints
from simulation.calendars import derate_mw
from simulation.engine import Engine
from simulation.errors import InvalidStudyError
from simulation.fleet import Portfolio
from simulation.kernels.layout import MEMBER, Calendar, new_scratch
from simulation.kernels.replay import Hours, dispatch_every_hour, draw_every_day
from simulation.output import generators_of, is_dispatched, is_energy_limited
from simulation.resources import Resource
from simulation.results import YearTrace
from simulation.study import Study


class _Drawn(NamedTuple):
    load_year: int
    calendar: Calendar
    history_days: Ints
    uncalibrated_load_mw: Floats


class Replay:
    """The very years that `run_study` simulated, given the `load_scale` that it found."""

    def __init__(self, study: Study, load_scale: float) -> None:
        self._engine = Engine(study)
        self._load_scale = load_scale
        self._model = self._engine.new_cases().model(load_scale)
        self._load_years = {year.name: i for i, year in enumerate(self._engine.load_years)}

    def load_mw(self, load_year: str, draw: int) -> Floats:
        """`[days, 24]`, after calibration and load error."""
        return self._draw(load_year, draw).uncalibrated_load_mw * self._load_scale

    def thermal_mw(self, load_year: str, draw: int) -> Floats:
        """`[days, 24]`, after forced and planned outages but before the peak derates."""
        return self._thermal_mw(self._draw(load_year, draw))

    def generation_mw(self, load_year: str, draw: int, resource: Resource) -> Floats:
        """`[days, 24]`: what the whole of one resource exports before any dispatch."""
        return self._supply_mw(self._draw(load_year, draw), self._engine.fleet.alone(resource))

    def trace(self, load_year: str, draw: int) -> YearTrace:
        engine, drawn = self._engine, self._draw(load_year, draw)
        given = engine.load_years[drawn.load_year]
        load_mw = drawn.uncalibrated_load_mw * self._load_scale
        thermal_mw = self._thermal_mw(drawn)
        output_mw = {name: self._supply_mw(drawn, part) for name, part in self._others.items()}
        margin_mw = sum(output_mw.values(), thermal_mw - load_mw)
        hours = self._dispatch(drawn, margin_mw - drawn.calendar.days["derate_mw"][:, None])
        whole = engine.fleet.whole
        stored_mwh: dict[str, Floats] = {}
        for index, name in enumerate(engine.stores.classes(whole.stores_mw, whole.reservoirs)):
            output_mw[name] = output_mw[name] + hours.output_mw[index]
            stored_mwh[name] = stored_mwh.get(name, 0.0) + hours.level_mwh[index]
        ambient_mw, winter_mw = (
            derate_mw(given, derate)[:, None] + np.zeros_like(load_mw)
            for derate in (engine.settings.ambient_derate, engine.settings.winter_peak_outage)
        )
        return YearTrace(
            dates=given.dates,
            history_dates=engine.history.dates[drawn.history_days],
            load_mw=load_mw,
            thermal_mw=thermal_mw,
            thermal_installed_mw=self._thermal_installed_mw,
            ambient_derate_mw=ambient_mw,
            winter_peak_outage_mw=winter_mw,
            output_mw=output_mw,
            hybrid_generation_mw={k: mw[drawn.history_days] for k, mw in self._hybrids_mw.items()},
            stored_mwh=stored_mwh,
            demand_response_mw=hours.demand_response_mw,
            margin_before_demand_response_mw=hours.margin_mw - hours.demand_response_mw,
            margin_mw=hours.margin_mw,
            loss=-hours.margin_mw > self._model.rules.tolerance_mw,
        )

    def _draw(self, load_year: str, draw: int) -> _Drawn:
        if load_year not in self._load_years or not 0 <= draw < self._engine.settings.draws:
            raise InvalidStudyError(f"The study has no draw {draw} of a load year {load_year}.")
        index = self._load_years[load_year]
        calendar = self._engine.calendars.batch(index, int(draw), int(draw) + 1).open()
        self._outages_mw(calendar, {})
        load_mw = calendar.load_mw[0] * calendar.days["load_factor"][:, None]
        return _Drawn(index, calendar, calendar.days["history_day"].copy(), load_mw)

    def _outages_mw(self, calendar: Calendar, units: dict[int, float]) -> Floats:
        scratch = new_scratch(len(calendar.days))
        members = np.array(list(units.items()), MEMBER)
        draw_every_day(calendar, self._model.units, members, self._model.shapes, scratch)
        return scratch.out_mw

    def _supply_mw(self, drawn: _Drawn, portfolio: Portfolio) -> Floats:
        out_mw = self._outages_mw(drawn.calendar, portfolio.units)
        return portfolio.supply_mw[drawn.history_days] - out_mw

    def _thermal_mw(self, drawn: _Drawn) -> Floats:
        given_mw: Floats = drawn.calendar.thermal_mw.sum(axis=0)
        return self._supply_mw(drawn, self._thermal) + given_mw

    def _dispatch(self, drawn: _Drawn, margin_mw: Floats) -> Hours:
        model, months = self._model, drawn.calendar.days["month"].copy()
        offered_mw = drawn.uncalibrated_load_mw * model.demand_response[0, months]
        by_store = (len(model.stores), *margin_mw.shape)
        hours = Hours(margin_mw, offered_mw, np.zeros(by_store), np.zeros(by_store))
        dispatch_every_hour(
            model.stores.copy(), model.shapes, model.rules, months, drawn.history_days, hours
        )
        return hours

    @cached_property
    def _thermal(self) -> Portfolio:
        fleet = self._engine.fleet
        return fleet.total(self._deployed(filter(_is_thermal, fleet.resources)).values())

    @cached_property
    def _thermal_installed_mw(self) -> float:
        """Given scenarios do not say what is installed, so their highest hour stands for it."""
        given = (year.thermal_scenarios_mw for year in self._engine.load_years)
        given_mw = max(0.0 if scenarios is None else float(scenarios.max()) for scenarios in given)
        return given_mw + sum(
            resource.nameplate_mw * resource.deployment
            for resource in filter(_is_thermal, self._engine.fleet.resources)
        )

    @cached_property
    def _others(self) -> dict[str, Portfolio]:
        fleet = self._engine.fleet
        producers = (r for r in fleet.resources if generators_of(r) or is_energy_limited(r))
        return self._deployed(resource for resource in producers if not _is_thermal(resource))

    def _deployed(self, resources: Iterable[Resource]) -> dict[str, Portfolio]:
        """By class. The fleet has summed the whole ones already."""
        fleet = self._engine.fleet
        return {
            name: fleet.classes[name] if some == fleet.members.get(name) else fleet.deployed(some)
            for name, some in _by_class(resources).items()
        }

    @cached_property
    def _hybrids_mw(self) -> dict[str, Floats]:
        fleet = self._engine.fleet
        hybrids = _by_class(r for r in fleet.resources if generators_of(r) and is_energy_limited(r))
        return {
            name: sum(
                (fleet.output.behind_the_limit(member) * member.deployment for member in members),
                fleet.output.zeros(),
            )
            for name, members in hybrids.items()
        }


def _is_thermal(resource: Resource) -> bool:
    variable = any(generator.variable for generator in generators_of(resource).values())
    return not variable and not is_dispatched(resource)


def _by_class(resources: Iterable[Resource]) -> dict[str, list[Resource]]:
    classes: dict[str, list[Resource]] = {}
    for resource in resources:
        classes.setdefault(resource.elcc_class or "", []).append(resource)
    return classes
