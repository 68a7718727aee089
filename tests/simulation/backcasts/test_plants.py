from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from simulation.backcasts.fleet import fleet_mean
from simulation.backcasts.hydro import RiverPlant, hydro_output
from simulation.backcasts.solar import Sky, SolarPlant, solar_output
from simulation.backcasts.wind import WindFarm, wind_output

FLAT = SolarPlant(
    0, 0, 100, fixed_dc_mw=100, tracking_dc_mw=0, tilt_deg=0, azimuth_deg=180, losses=0.1
)


def equinox(clock, ghi, dni, dhi=0.0):
    """On the equator that day the sun is overhead at 12:07 UTC."""
    values = (np.array([value], dtype=float) for value in (ghi, dni, dhi, -15, 0))
    return Sky(pd.DatetimeIndex([f"2021-03-20 {clock}Z"]), *values)


def test_panels_at_test_conditions_give_their_rating_less_losses():
    # 1,000 W/m² warms the cells by 40 °C in still air, to 25 °C.
    assert solar_output(FLAT, equinox("12:07", 1000, 1000)) == pytest.approx(0.9 * 0.96, abs=0.002)


def test_the_inverter_clips_an_oversized_array():
    assert solar_output(replace(FLAT, fixed_dc_mw=150), equinox("12:07", 1000, 1000)) == 1


def test_a_tracker_faces_the_morning_sun_as_do_panels_tilted_east():
    morning = equinox("09:07", 707, 1000)
    tracked = solar_output(replace(FLAT, fixed_dc_mw=0, tracking_dc_mw=100), morning)
    east = solar_output(replace(FLAT, tilt_deg=45, azimuth_deg=90), morning)
    assert tracked == pytest.approx(east, abs=0.002)
    assert tracked > 1.3 * solar_output(FLAT, morning)


def test_night_is_zero_and_missing_weather_is_not():
    plant = replace(FLAT, tracking_dc_mw=50)
    assert solar_output(plant, equinox("00:07", 0, 0)) == 0
    assert np.isnan(solar_output(plant, equinox("12:07", 1000, np.nan)))


FARM = WindFarm(160, np.array([3.0, 13, 25]), np.array([0.0, 2000, 2000]), 0.25, 0, losses=0.1)


def test_wind_is_raised_to_the_hub_and_read_off_the_curve():
    # Sixteen times as high, the wind is twice as fast.
    output = wind_output(FARM, np.array([1, 4, 10, 13, np.nan]), measured_at_m=10)
    assert output == pytest.approx([0, 0.45, 0.9, 0, np.nan], nan_ok=True)


def test_turbulence_rounds_the_corners_of_the_curve():
    output = wind_output(replace(FARM, turbulence_intensity=0.1), np.array([8.0, 13]), 160)
    # At the corner, a normal spread of 1.3 m/s loses 1.3 / √(2π) m/s of a 10 m/s ramp.
    assert output == pytest.approx([0.45, 0.9 * (1 - 0.0519)], abs=0.002)


def test_hydro_leaves_the_bypass_flow_and_stops_at_low_water():
    plant = RiverPlant(1000, lowest_flow_cfs=200, bypass_flow_cfs=100, drainage_ratio=2)
    output = hydro_output(plant, np.array([0, 149, 150, 300, 9000, np.nan]))
    assert output == pytest.approx([0, 0, 0.2, 0.5, 1, np.nan], nan_ok=True)


def test_the_fleet_mean_leaves_out_units_that_are_not_known():
    units = [np.array([1, np.nan, np.nan]), np.array([0.6, 0.6, np.nan])]
    assert fleet_mean(units, [10, 30]) == pytest.approx([0.7, 0.6, np.nan], nan_ok=True)
