from datetime import date

from app.resources.standings import standings
from app.site_conditions import obligations
from rules import DeliveryYear
from tests.app.capability_tests.plant import rate, submit
from tests.app.fleet import register, turbine


def test_rated_conditions_are_means_and_lapse_after_five_years(planner, database):
    register(planner, turbine())
    late = {"day": "2030-07-20", "submitted_on": "2030-09-01"}

    def owed():
        with database.writing() as session:
            fleet = standings(session, ["CT"], DeliveryYear(2025))
            found = obligations.owed(session, fleet, date(2030, 1, 1), date(2030, 12, 31))
            return [(obligation.due_on, obligation.met) for obligation in found]

    site = rate(planner, output={"gross_mw": 210, "station_load_mw": 3, "host_load_mw": 1})
    assert (site["rated"], site["rated_capability_mw"]) == ({"dry_bulb_f": "92"}, "206")
    assert owed() == [(date(2030, 6, 1), False)]
    assert "refreshed by 2030-06-01" in submit(planner, 200, **late)["reasons"][0]

    rate(planner, last_year=2029, determined_on="2030-08-01")
    assert owed() == [(date(2030, 6, 1), True)]
    assert submit(planner, 200, **late)["status"] == "passed"


def test_the_units_of_a_plant_share_one_weather_source(planner):
    register(planner, turbine("A"), turbine("B"))
    rate(planner, "A", plant="Station")

    assert rate(planner, "B", plant="Station", weather_source="Airport")["status"] == "refused"
    assert "No rated summer conditions" in submit(planner, 200, "B")["reasons"][0]
    assert rate(planner, "B", plant="Elsewhere", weather_source="Airport")["status"] == "accepted"
