"""Days small enough to work by hand. A 100 MW unit serves a load of 90 MW unless they say so."""

from datetime import date

import numpy as np
import pytest

from simulation import DemandResponse, Dispatch, Generator, Reservoir, Store
from simulation.replay import Replay
from simulation.run import run_study
from tests.simulation.systems import battery, hourly, outage, resource, study_of, unit

FIRM = unit("firm", 100.0)
PRO_RATA = Dispatch(demand_response_first=False, longest_first=False)


def trace_of(*args, **settings):
    """The trace, once it is seen to agree with the study's own result."""
    study = study_of(*args, **settings)
    trace = Replay(study, 1.0).trace("year", 0)
    assert run_study(study).eue_mwh.mean == pytest.approx(-trace.margin_mw[trace.loss].sum())
    return trace


def output(trace, name, *hours):
    return pytest.approx(trace.output_mw[name].ravel()[list(hours)].tolist())


def risk_of(*args, **settings):
    result = run_study(study_of(*args, **settings))
    return result.lole_days.mean, result.lolh.mean, pytest.approx(result.eue_mwh.mean)


def test_two_events_in_a_day_are_one_day():
    assert risk_of(hourly(90, h7=105, h18=110), FIRM) == (1, 2, 15)


def test_one_event_across_midnight_is_two_days():
    assert risk_of(hourly(90, days=2, h23=105, h24=110), FIRM) == (2, 2, 15)


def test_load_is_lost_only_beyond_the_tolerance_and_then_in_full():
    assert risk_of(hourly(90, h1=100.1, h2=100.2), FIRM) == (1, 1, 0.2)


def test_rounding_is_no_loss_even_with_no_tolerance():
    assert risk_of(hourly(100 + 1e-9), FIRM, loss_tolerance_mw=0) == (0, 0, 0)
    assert risk_of(hourly(0.1 + 0.2), unit("small", 0.3), loss_tolerance_mw=0) == (0, 0, 0)


def test_an_ample_battery_gives_no_loss_hour():
    load_mw = np.random.default_rng(1).uniform(40, 130, (300, 24))
    stores = [battery(f"b{n}", 10.1 + n / 3, 24, efficiency=0.85 + n / 100) for n in range(7)]
    assert risk_of(load_mw, FIRM, *stores, loss_tolerance_mw=0, dispatch=PRO_RATA) == (0, 0, 0)


def test_drawing_100_mwh_at_85_percent_gives_back_85():
    load_mw = hourly(100, h0=300, h1=50, h2=50, h3=300)
    trace = trace_of(load_mw, FIRM, battery("b", 200, 1, "b", efficiency=0.85))
    assert output(trace, "b", 0, 1, 2, 3) == [200, -50, -50, 85]


def test_a_store_has_no_foresight_and_carries_its_level_over_midnight():
    load_mw = hourly(100, days=2, h22=106, h30=110)
    assert output(trace_of(load_mw, FIRM, battery("b", 10, 1, "b")), "b", 22, 30) == [6, 4]


def test_surplus_is_shared_in_proportion_to_what_each_store_can_take():
    stores = battery("a", 30, 1, "a"), battery("b", 10, 1, "b", efficiency=0.9)
    trace = trace_of(hourly(100, h0=140, h1=80), FIRM, *stores)
    assert (output(trace, "a", 1), output(trace, "b", 1)) == ([-15], [-5])


def test_the_longest_store_goes_first():
    stores = battery("a", 30, 4, "short"), battery("b", 10, 8, "long")
    trace = trace_of(hourly(90, h5=116), FIRM, *stores)
    assert (output(trace, "long", 5), output(trace, "short", 5)) == ([10], [6])


def test_pro_rata_passes_an_empty_stores_share_to_the_rest():
    stores = battery("a", 30, 0.5, "short"), battery("b", 10, 8, "long")
    trace = trace_of(hourly(90, h5=116, h6=110), FIRM, *stores, dispatch=PRO_RATA)
    assert (output(trace, "short", 5, 6), output(trace, "long", 5, 6)) == ([12, 3], [4, 7])


def response(mw, window=None):
    return resource("dr", DemandResponse(nominated_mw=mw, window=window))


def test_demand_response_follows_the_load_and_keeps_to_its_window():
    window = np.zeros((12, 24), bool)
    window[5, 10:22] = True
    load_mw = hourly(90, h9=150, h10=150, h21=200, h22=150)
    trace = trace_of(load_mw, FIRM, response(20, window))
    assert trace.demand_response_mw[0, [9, 10, 21, 22]].tolist() == [0, 15, 20, 0]
    assert trace.margin_before_demand_response_mw[0, 10] == -50
    assert trace.margin_mw[0, 10] == -35


def test_demand_response_never_charges_a_store():
    load_mw = hourly(100, h0=200, h5=200)
    assert output(trace_of(load_mw, FIRM, response(50), battery("b", 20, 1, "b")), "b", 5) == [0]


@pytest.mark.parametrize(
    ("dispatch", "peak_mw", "stored_mw", "called_mw"),
    [
        (Dispatch(), 125, 5, 20),
        (PRO_RATA, 125, 25, 0),
        (Dispatch(demand_response_first=False, primary_reserves_mw=12), 125, 18, 7),
        (Dispatch(demand_response_first=False, primary_reserves_mw=12), 145, 25, 20),
    ],
)
def test_reserves_bring_demand_response_forward_but_are_spent_before_a_loss(
    dispatch, peak_mw, stored_mw, called_mw
):
    resources = FIRM, response(20), battery("b", 30, 4, "b")
    trace = trace_of(hourly(90, h5=peak_mw), *resources, dispatch=dispatch)
    assert output(trace, "b", 5) == [stored_mw]
    assert trace.demand_response_mw[0, 5] == pytest.approx(called_mw)
    assert not trace.loss.any()


def hybrid_trace(load_mw, sun, charging):
    solar = Generator(capability_mw=50, variable=True, profile="sun")
    store = Store(power_mw=20, duration_h=1, charging=charging)
    plant = resource("h", solar, store, max_output_mw=40, elcc_class="h")
    return trace_of(load_mw, FIRM, plant, profiles={"sun": sun})


def test_a_hybrid_never_passes_its_maximum_facility_output():
    trace = hybrid_trace(hourly(90, h5=200, h6=200), hourly(0, h5=1, h6=0.6), "grid")
    assert output(trace, "h", 5, 6) == [40, 40]
    assert trace.hybrid_generation_mw["h"][0, 5] == 50


@pytest.mark.parametrize(("charging", "later_mw"), [("grid", 20), ("own_generator", 5)])
def test_a_closed_loop_hybrid_charges_only_from_its_own_generator(charging, later_mw):
    trace = hybrid_trace(hourly(90, h0=200, h9=200), hourly(0, h4=0.1), charging)
    assert output(trace, "h", 0, 9) == [20, later_mw]


def test_output_that_cannot_be_exported_charges_the_store_even_in_a_shortfall():
    trace = hybrid_trace(hourly(200), hourly(0, h1=1), "own_generator")
    assert output(trace, "h", 0, 1, 2) == [20, 40, 10]


def test_other_limited_duration_resources_return_at_midnight_without_charging():
    load_mw = hourly(90, days=2, h1=120, h20=120, h24=120)
    trace = trace_of(load_mw, FIRM, battery("b", 20, 1, "b", charging="daily"))
    assert output(trace, "b", 1, 2, 20, 24) == [20, 0, 0, 20]


def test_forced_outages_of_limited_duration_resources_are_not_simulated():
    store = battery("b", 20, 1, outages=outage(0, 24, 20), eford=0.5)
    assert risk_of(hourly(90, h5=120), FIRM, store) == (0, 0, 0)


def test_output_is_capped_after_outages_and_is_never_negative():
    caps_mw = np.full((12, 24), 100.0)
    caps_mw[5, 3:] = 70
    load_mw = hourly(10)
    capped = unit("u", 100, caps_mw=caps_mw, outages=outage(2, 4, 20))
    assert trace_of(load_mw, capped).thermal_mw[0, 1:5].tolist() == [100, 80, 70, 70]
    assert trace_of(load_mw, unit("u", 9, outages=outage(0, 1, 50))).thermal_mw[0, 0] == 0


def dam(name, mw, storage_mwh, **facts):
    plant = Reservoir(capability_mw=mw, storage_mwh=storage_mwh, **facts)
    return resource(name, plant, elcc_class=name)


RIVER = {"river": hourly(0.25)}


def test_a_full_reservoir_passes_its_inflow_and_a_low_one_only_its_minimum_flow():
    lake = dam("lake", 40, 100, inflow_profile="river", minimum_flow_mw=4)
    trace = trace_of(hourly(90, h1=125), FIRM, lake, profiles=RIVER)
    assert output(trace, "lake", 0, 1, 2, 3, 4, 5) == [10, 25, 4, 4, 7, 10]


def test_a_reservoir_goes_before_storage_and_its_exigent_water_after_it():
    resources = FIRM, dam("lake", 40, 10, exigent_storage_mwh=50), battery("b", 8, 10, "b")
    trace = trace_of(hourly(100, h0=115, h1=105, h2=120), *resources)
    assert (output(trace, "lake", 0, 1, 2), output(trace, "b", 0, 1, 2)) == (
        [10, 0, 12],
        [5, 5, 8],
    )


def test_monthly_power_and_storage_change_with_the_month():
    june, july = np.eye(12)[5:7]
    lake = dam("lake", 40, 5 * june + 30 * july, monthly_power_mw=40 * june + 2 * july)
    load_mw = hourly(100, days=2, h24=150, h25=150, h26=150, h27=150)
    trace = trace_of(load_mw, FIRM, lake, first_day=date(2021, 6, 30))
    # July's larger reservoir holds only the water that June's held.
    assert output(trace, "lake", 24, 25, 26, 27) == [2, 2, 1, 0]


def test_a_cascade_conserves_water():
    upper = dam(
        "upper", 40, 60, inflow_profile="river", downstream="lower", downstream_mwh_per_mwh=0.5
    )
    load_mw = hourly(90, h2=150, h3=160, h4=170, h15=140)
    trace = trace_of(load_mw, FIRM, upper, dam("lower", 50, 20), profiles=RIVER)
    made_mwh = {name: mw.sum() for name, mw in trace.output_mw.items()}
    left_mwh = {name: mwh[0, -1] for name, mwh in trace.stored_mwh.items()}
    assert trace.stored_mwh["lower"].min() < 20
    assert made_mwh["upper"] + left_mwh["upper"] == pytest.approx(60 + 24 * 10)
    assert 20 + 0.5 * made_mwh["upper"] == pytest.approx(made_mwh["lower"] + left_mwh["lower"])


def test_a_store_conserves_energy_and_each_hour_balances():
    load_mw = np.random.default_rng(2).uniform(70, 135, (20, 24))
    trace = trace_of(load_mw, FIRM, response(5), battery("b", 25, 2, "b", efficiency=0.8))
    flow_mw, stored_mwh = trace.output_mw["b"].ravel(), trace.stored_mwh["b"].ravel()
    assert stored_mwh == pytest.approx(50 - np.where(flow_mw > 0, flow_mw, 0.8 * flow_mw).cumsum())
    assert (stored_mwh.min(), stored_mwh.max()) == pytest.approx((0, 50))
    supply_mw = trace.thermal_mw + trace.output_mw["b"] + trace.demand_response_mw
    assert trace.margin_mw == pytest.approx(supply_mw - load_mw)
