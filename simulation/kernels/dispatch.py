"""One hour of stores, reservoirs and demand response, without foresight."""

from simulation.arrays import Floats
from simulation.kernels.compiling import inlined, step
from simulation.kernels.layout import (
    NOWHERE,
    RECHARGED,
    REFILLED_DAILY,
    RESERVOIR,
    Record,
    Records,
    Rules,
    Shapes,
)

_FULL = 1 - 1e-12


@inlined
def fill(stores: Records, month: int) -> None:
    for store in stores:
        store.level_mwh = store.monthly_capacity_mwh[month]
        store.arriving_mwh = 0.0


@inlined
def are_full(stores: Records) -> bool:
    """Full stores stay full, and so need no simulating, until the next shortfall."""
    for store in stores:
        low = store.level_mwh < store.capacity_mwh * _FULL and store.kind != REFILLED_DAILY
        if low or store.arriving_mwh > 0:
            return False
    return True


@inlined
def begin_day(stores: Records, shapes: Shapes, month: int, history_day: int) -> None:
    for store in stores:
        store.power_mw = store.monthly_power_mw[month]
        store.capacity_mwh = store.monthly_capacity_mwh[month]
        store.exigent_mwh = store.monthly_exigent_mwh[month]
        store.source_pattern = shapes.pattern_of[store.source_shape, history_day]
        store.minimum_flow_pattern = shapes.pattern_of[store.minimum_flow_shape, history_day]
        if store.kind == REFILLED_DAILY:
            store.level_mwh = store.capacity_mwh


@inlined
def dispatch_hour(
    stores: Records, patterns: Floats, hour: int, margin_mw: float, offered_mw: float, rules: Rules
) -> tuple[float, float, bool]:
    """Meet a shortfall, or charge from a surplus. `offered_mw` is the demand response on offer.

    Returns the margin that is left, the demand response called, and whether the stores were
    the marginal resource.
    """
    for store in stores:
        source_mw = store.source_mw * patterns[store.source_pattern, hour]
        if store.kind == RESERVOIR:
            minimum_mw = store.minimum_flow_mw * patterns[store.minimum_flow_pattern, hour]
            margin_mw += _pass_water(stores, store, source_mw, minimum_mw)
        else:
            _offer_store(store, source_mw)
    if margin_mw >= 0:
        left_mw, wanted_more = _charge(stores, margin_mw)
        return left_mw, 0.0, wanted_more
    short_mw, called_mw, used_stores = _meet_shortfall(stores, -margin_mw, offered_mw, rules)
    return -short_mw, called_mw, used_stores and short_mw == 0


@inlined
def _offer_store(store: Record, generation_mw: float) -> None:
    """Output that its own generator cannot export charges a store at no cost to the system."""
    exported_mw = min(generation_mw, store.max_output_mw)
    room_mw = clipped_mw = 0.0
    if store.kind == RECHARGED and store.level_mwh < store.capacity_mwh:
        room_mw = min(store.power_mw, (store.capacity_mwh - store.level_mwh) / store.efficiency)
        clipped_mw = min(generation_mw - exported_mw, room_mw)
        store.level_mwh += clipped_mw * store.efficiency
    store.room_mw = min(room_mw - clipped_mw, exported_mw + store.max_import_mw)
    store.available_mw = min(store.power_mw, store.level_mwh, store.max_output_mw - exported_mw)
    store.output_mw = 0.0


@inlined
def _pass_water(stores: Records, plant: Record, inflow_mw: float, minimum_mw: float) -> float:
    """Hold back all the water that may be held, and generate with the rest."""
    if plant.copy_of == NOWHERE:
        plant.inflow_mw = inflow_mw + plant.arriving_mwh
    else:
        plant.inflow_mw = stores[plant.copy_of].inflow_mw * plant.copy_ratio
    plant.arriving_mwh = 0.0
    level_mwh = min(plant.level_mwh + max(plant.inflow_mw - minimum_mw, 0.0), plant.capacity_mwh)
    released_mw = max(plant.inflow_mw - (level_mwh - plant.level_mwh), 0.0)
    _send_downstream(stores, plant, released_mw)
    output_mw: float = min(released_mw, plant.power_mw)
    plant.level_mwh = level_mwh
    plant.output_mw = output_mw
    plant.available_mw = min(plant.power_mw - output_mw, max(level_mwh - plant.exigent_mwh, 0.0))
    return output_mw


@inlined
def _send_downstream(stores: Records, plant: Record, released_mw: float) -> None:
    """Plants are listed upstream first, so natural flow arrives at once and the rest an hour on."""
    if plant.downstream != NOWHERE:
        stores[plant.downstream].arriving_mwh += released_mw * plant.downstream_ratio


@inlined
def _charge(stores: Records, surplus_mw: float) -> tuple[float, bool]:
    """Share the surplus in proportion to what each store can take."""
    room_mw = 0.0
    for store in stores:
        room_mw += store.room_mw
    if room_mw <= 0:
        return surplus_mw, False
    share = min(1.0, surplus_mw / room_mw)
    for store in stores:
        store.level_mwh += store.room_mw * share * store.efficiency
        store.output_mw -= store.room_mw * share
    return max(surplus_mw - room_mw, 0.0), room_mw > surplus_mw


@step
def _meet_shortfall(
    stores: Records, short_mw: float, offered_mw: float, rules: Rules
) -> tuple[float, float, bool]:
    """Stores above their reserves, demand response, the reserves, and last exigent water."""
    available_mw = 0.0
    for store in stores:
        available_mw += store.available_mw
    before_mw = 0.0 if rules.demand_response_first else max(available_mw - rules.reserves_mw, 0.0)
    called_mw = min(max(short_mw - before_mw, 0.0), offered_mw)
    short_mw -= called_mw
    if short_mw <= 0:
        return 0.0, called_mw, False
    short_mw = _discharge(stores, short_mw)
    if short_mw > 0 and _open_exigent_storage(stores):
        short_mw = _discharge(stores, short_mw)
    return short_mw, called_mw, True


@inlined
def _open_exigent_storage(stores: Records) -> bool:
    opened = False
    for plant in stores:
        if plant.exigent_mwh > 0:
            plant.available_mw = min(plant.power_mw - plant.output_mw, plant.level_mwh)
            opened = True
    return opened


@step
def _discharge(stores: Records, short_mw: float) -> float:
    """Rank by rank. Returns what is still short."""
    first = 0
    while first < len(stores) and short_mw > 0:
        end = first + 1
        while end < len(stores) and stores[end].rank == stores[first].rank:
            end += 1
        short_mw = _discharge_pro_rata(stores, first, end, short_mw)
        first = end
    return short_mw


@inlined
def _discharge_pro_rata(stores: Records, first: int, end: int, short_mw: float) -> float:
    """In proportion to nameplate; the share of a store that runs out passes to the others."""
    while short_mw > 0:
        nameplate_mw = 0.0
        for store in stores[first:end]:
            if store.available_mw > 0:
                nameplate_mw += store.nameplate_mw
        if nameplate_mw == 0:
            break
        share = short_mw / nameplate_mw
        short_mw = 0.0
        for store in stores[first:end]:
            if store.available_mw > 0:
                asked_mw = share * store.nameplate_mw
                given_mw = min(asked_mw, store.available_mw)
                store.available_mw -= given_mw
                store.level_mwh -= given_mw
                store.output_mw += given_mw
                _send_downstream(stores, store, given_mw)
                short_mw += asked_mw - given_mw
    return short_mw
