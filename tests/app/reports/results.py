"""A small result that fills every section of the report."""

from tests.app.studies.folders import battery, day, hourly, plant, result_of, thermal_fleet

WIND = plant("SECRET-WIND", "onshore_wind", 10, cir_mw=10, mfo_mw=10, profile="wind")
STORE = battery(10, 40, "SECRET-STORE", cir_mw=10, mfo_mw=10)


def rated(folder, **settings):
    forecast = [{"delivery_year": "2027/28", "elcc_class": "onshore_wind", "nameplate_mw": 30}]
    return result_of(
        folder,
        [*thermal_fleet(), WIND, STORE],
        day(120, {17: 150, 18: 150}) * 7,
        {"draws": 200, "load_error": 0.02} | settings,
        profiles=hourly(wind=[0.4] * 168),
        forecast=forecast,
    )
