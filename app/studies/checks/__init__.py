"""What can be wrong between a study's inputs, each of which is sound alone."""

from collections.abc import Collection

from app.files.faults import Faults
from app.posted_files.scenarios import check_thermal_units
from app.studies.checks.forecast import check_forecast
from app.studies.checks.reservoirs import check_reservoirs
from app.studies.checks.resources import check_members, check_outages, check_profiles
from app.studies.checks.series import check_history, check_load, check_weather
from app.studies.checks.settings import check_rulebook, check_unused
from app.studies.fleet import Member, assess
from app.studies.study import Study


def check_study(
    study: Study,
    faults: Faults,
    other_readings: Collection[str] = (),
    unsound: Collection[str] = (),
) -> list[Member]:
    """Add the faults and warnings, and give the resources as the rules see them.

    A check is skipped if it rests on one of the `unsound` tables, whose faults would echo in it.
    """

    def sound(*tables: str) -> bool:
        return not set(tables) & set(unsound)

    members = assess(study, faults, other_readings) if check_rulebook(study, faults) else []
    check_unused(study, faults)
    check_members(study, members, faults)
    check_outages(study, members, faults)
    check_thermal_units(study, members, faults)
    if sound("profiles"):
        check_profiles(study, faults)
    if sound("resources", "reservoirs"):
        check_reservoirs(study, faults)
    if sound("resources", "forecast") and len(members) == len(study.resources):
        check_forecast(study, members, faults)
    if sound("load", "monthly_peaks") and check_load(study, faults) and sound("profiles"):
        has_history = check_history(study, faults)
        if has_history and sound("weather") and study.settings.sampling == "weather_bins":
            check_weather(study, faults)
    return members
