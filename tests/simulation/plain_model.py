"""The model as the methods page states it: every hour of every year, one resource at a time.

It takes only the random draws from the engine (load, history days, and which units are out). It
skips no day, merges no stores and shares no dispatch code with it.
"""

from dataclasses import dataclass

import numpy as np

from simulation import DemandResponse, Generator, Reservoir, Store
from simulation.replay import Replay


@dataclass
class Tank:
    """A store or a reservoir, and what it is doing this hour."""

    part: Store | Reservoir
    name: str
    size: float
    nameplate_mw: float
    limit_mw: float
    generation_mw: np.ndarray | None = None
    level_mwh: float = 0.0
    arriving_mwh: float = 0.0
    inflow_mw: float = 0.0
    is_increment: bool = False
    can_give_mw: float = 0.0
    can_take_mw: float = 0.0
    spare_power_mw: float = 0.0


def monthly(value, month):
    return float(value if np.ndim(value) == 0 else value[month])


class PlainYear:
    def __init__(self, study, replay, load_scale, load_year, draw):
        self.study = study
        trace = replay.trace(load_year.name, draw)
        self.load_mw = trace.load_mw
        self.derate_mw = trace.ambient_derate_mw + trace.winter_peak_outage_mw
        self.days = (trace.history_dates - np.datetime64(study.history.first_day)).astype(int)
        self.months = [day.month - 1 for day in load_year.dates.tolist()]
        self.history_months = [day.month - 1 for day in trace.history_dates.tolist()]
        self.solved_peak_mw = load_scale * median_peak_mw(study)
        self.exports_mw = {}
        for member in study.resources:
            exports_mw = np.minimum(self.generation_mw(member), member.max_output_mw or np.inf)
            if any(getattr(part, "mttr_h", None) for part in member.components):
                in_service = replay.generation_mw(load_year.name, draw, member) > 1e-9
                exports_mw = exports_mw * in_service
            self.exports_mw[member.id] = exports_mw

    def generation_mw(self, member):
        history, total_mw = self.study.history, np.zeros_like(self.load_mw)
        limited = any(isinstance(part, Store | Reservoir) for part in member.components)
        for part in member.components:
            if not isinstance(part, Generator):
                continue
            profile = history.profiles.get(part.profile, np.ones((history.days, 24)))
            mw = part.capability_mw * profile.ravel()
            if part.outages and not limited:
                events = part.outages
                for start, end, out_mw in zip(
                    events.start_hour, events.end_hour, events.unavailable_mw, strict=True
                ):
                    mw[max(start, 0) : max(end, 0)] -= out_mw
            caps_mw = np.broadcast_to(np.inf if part.caps_mw is None else part.caps_mw, (12, 24))
            total_mw += np.clip(mw.reshape(-1, 24)[self.days], 0, caps_mw[self.history_months])
        return total_mw

    def shortfall_mw(self, added=(), extra_mw=0.0, resources=None):
        """With `added` pairs of a resource and its size, and `extra_mw` of perfect capacity."""
        resources = self.study.resources if resources is None else resources
        sized = [(member, member.deployment, False) for member in resources]
        sized += [(member, size, True) for member, size in added]
        margin_mw = extra_mw - self.load_mw - self.derate_mw
        offered_mw, tanks = np.zeros_like(margin_mw), []
        for member, size, is_increment in sized:
            margin_mw = margin_mw + size * self.exports_mw[member.id]
            tanks += self.tanks_of(member, size, is_increment)
            for part in member.components:
                if isinstance(part, DemandResponse):
                    window = 1 if part.window is None else part.window[self.months]
                    offered_mw += size * part.nominated_mw * window * self.load_mw
        river = Dispatcher(self, tanks)
        short_mw = np.zeros_like(margin_mw)
        for day, hour in np.ndindex(margin_mw.shape):
            response_mw = float(offered_mw[day, hour]) / self.solved_peak_mw
            short_mw[day, hour] = river.hour(day, hour, float(margin_mw[day, hour]), response_mw)
        return np.where(short_mw > self.study.settings.loss_tolerance_mw + 1e-8, short_mw, 0.0)

    def tanks_of(self, member, size, is_increment):
        limit_mw = (member.max_output_mw or np.inf) * size
        power_mw = sum(part.power_mw for part in member.components if isinstance(part, Store))
        tanks = []
        for part in member.components:
            if isinstance(part, Store):
                share = part.power_mw / power_mw
                tank = Tank(part, member.id, size, part.power_mw * size, limit_mw * share)
                tank.generation_mw = self.generation_mw(member) * size * share
                tank.level_mwh = tank.nameplate_mw * part.duration_h
                tanks.append(tank)
            elif isinstance(part, Reservoir):
                tank = Tank(part, member.id, size, part.capability_mw * size, limit_mw)
                tank.level_mwh = size * water_capacity_mwh(part, self.months[0])
                tank.is_increment = is_increment
                tanks.append(tank)
        return tanks


def water_capacity_mwh(plant, month):
    return monthly(plant.storage_mwh, month) + monthly(plant.exigent_storage_mwh, month)


class Dispatcher:
    def __init__(self, year, tanks):
        self.year, self.rules = year, year.study.settings.dispatch
        self.stores = [tank for tank in tanks if isinstance(tank.part, Store)]
        plants = [tank for tank in tanks if isinstance(tank.part, Reservoir)]
        self.by_name = {tank.name: tank for tank in plants if not tank.is_increment}
        self.plants = sorted(plants, key=lambda tank: (tank.is_increment, -self.depth(tank)))
        self.groups = [tanks]
        if self.rules.longest_first:
            durations = sorted({tank.part.duration_h for tank in self.stores}, reverse=True)
            by_length = [[t for t in self.stores if t.part.duration_h == d] for d in durations]
            self.groups = [plants, *by_length]

    def depth(self, plant):
        below = plant.part.downstream
        return 0 if below is None else 1 + self.depth(self.by_name[below])

    def hour(self, day, hour, margin_mw, response_mw):
        for store in self.stores:
            self.ready_store(store, day, hour)
        margin_mw += sum(self.run_river(plant, day, hour) for plant in self.plants)
        if margin_mw >= 0:
            room_mw = sum(store.can_take_mw for store in self.stores)
            for store in self.stores if room_mw > 0 else []:
                taken_mw = store.can_take_mw * min(1, margin_mw / room_mw)
                store.level_mwh += taken_mw * store.part.efficiency
            return 0.0
        short_mw = -margin_mw
        available_mw = sum(tank.can_give_mw for tank in self.stores + self.plants)
        first_mw = min(short_mw, max(available_mw - self.rules.primary_reserves_mw, 0))
        first_mw = 0 if self.rules.demand_response_first else first_mw
        called_mw = min(response_mw, short_mw - first_mw)
        short_mw = self.discharge(short_mw - called_mw)
        for plant in self.plants:
            plant.can_give_mw = min(plant.spare_power_mw, plant.level_mwh)
        return self.discharge(short_mw)

    def ready_store(self, store, day, hour):
        part, power_mw = store.part, store.nameplate_mw
        full_mwh = power_mw * part.duration_h
        if part.charging == "daily" and hour == 0:
            store.level_mwh = full_mwh
        made_mw = float(store.generation_mw[day, hour])
        exported_mw = min(made_mw, store.limit_mw)
        room_mw = min(power_mw, max(full_mwh - store.level_mwh, 0) / part.efficiency)
        room_mw = 0 if part.charging == "daily" else room_mw
        free_mw = min(made_mw - exported_mw, room_mw)
        store.level_mwh += free_mw * part.efficiency
        imports_mw = store.limit_mw if part.charging == "grid" else 0
        store.can_take_mw = min(room_mw - free_mw, exported_mw + imports_mw)
        store.can_give_mw = min(power_mw, store.level_mwh, store.limit_mw - exported_mw)

    def run_river(self, plant, day, hour):
        part, year, month = plant.part, self.year, self.year.months[day]
        if plant.is_increment:
            original = self.by_name[plant.name]
            plant.inflow_mw = original.inflow_mw * plant.size / original.size
        else:
            flow = year.study.history.profiles[part.inflow_profile][year.days[day], hour]
            plant.inflow_mw = float(flow) * plant.nameplate_mw + plant.arriving_mwh
        plant.arriving_mwh = 0.0
        minimum_mw = plant.size * monthly(part.minimum_flow_mw, year.history_months[day])
        released_mw = min(minimum_mw, plant.inflow_mw)
        plant.level_mwh += plant.inflow_mw - released_mw
        overflow_mw = max(plant.level_mwh - plant.size * water_capacity_mwh(part, month), 0)
        plant.level_mwh -= overflow_mw
        self.release(plant, released_mw + overflow_mw)
        power_mw = min(plant.nameplate_mw, plant.size * monthly(part.monthly_power_mw, month))
        output_mw = min(released_mw + overflow_mw, power_mw)
        plant.spare_power_mw = power_mw - output_mw
        ordinary_mwh = plant.level_mwh - plant.size * monthly(part.exigent_storage_mwh, month)
        plant.can_give_mw = min(plant.spare_power_mw, max(ordinary_mwh, 0))
        return output_mw

    def release(self, tank, mwh):
        if getattr(tank.part, "downstream", None) and not tank.is_increment:
            below = self.by_name[tank.part.downstream]
            below.arriving_mwh += mwh * tank.part.downstream_mwh_per_mwh * below.size / tank.size

    def discharge(self, short_mw):
        """Those with the least to give for their size go first, so the rest make up for them."""
        for group in self.groups:
            left_mw = sum(tank.nameplate_mw for tank in group)
            for tank in sorted(group, key=lambda tank: tank.can_give_mw / tank.nameplate_mw):
                given_mw = min(tank.can_give_mw, short_mw * min(tank.nameplate_mw / left_mw, 1))
                left_mw -= tank.nameplate_mw
                short_mw -= given_mw
                tank.level_mwh -= given_mw
                tank.can_give_mw -= given_mw
                tank.spare_power_mw -= given_mw
                self.release(tank, given_mw)
        return short_mw


def median_peak_mw(study):
    peaks_mw = []
    for year in study.load_years:
        months = sorted({day.month - 1 for day in year.dates.tolist()})
        sampled = year.monthly_peaks_mw
        peak_mw = year.load_mw.max() if sampled is None else sampled[:, months].max(axis=1)
        peaks_mw.append(np.median(peak_mw))
    return float(np.median(peaks_mw))


class PlainModel:
    def __init__(self, study, load_scale=1.0):
        replay, draws = Replay(study, load_scale), study.settings.draws
        total = sum(year.weight for year in study.load_years) * draws
        self.years = [
            (year.weight / total, PlainYear(study, replay, load_scale, year, draw))
            for year in study.load_years
            for draw in range(draws)
        ]

    def risk(self, **changes):
        """LOLE, LOLH and EUE."""
        risk = np.zeros(3)
        for weight, year in self.years:
            short_mw = year.shortfall_mw(**changes)
            risk += weight * np.array(
                [short_mw.any(axis=1).sum(), (short_mw > 0).sum(), short_mw.sum()]
            )
        return risk

    def eue_mwh(self, **changes):
        return self.risk(**changes)[2]
