"""Three invented events in the synthetic fleet, filed as a planner would file them."""

from datetime import date

import numpy as np
import pandas as pd

from app.capability_tests import service as capability_tests
from app.capability_tests.schemas import NewTest
from app.database.session import Session
from app.demo.synthetic import TIMEZONE
from app.elections import service as elections
from app.elections import terms
from app.elections.schemas import NewAnswer, NewElection
from app.files.sources import Upload
from app.hourly_output import service as hourly_output
from app.interconnection_rights import retention
from app.interconnection_rights.schemas import RetentionRequest
from app.resources.standings import standing
from app.site_conditions import service as site_conditions
from app.site_conditions.schemas import NewSiteConditions
from rules import DeliveryYear

WIND, TURBINE, BATTERY = "DEMO-WIND-1", "DEMO-CT-1", "DEMO-BATTERY-1"
_SUMMER = 2026
_WEATHER_SOURCE = "Synthetic weather station"


def record_once(session: Session) -> None:
    if terms.latest(session, BATTERY, "duration") is None:
        _lose_cirs(session)
        _fail_a_test(session)
        _change_an_election(session)


def _lose_cirs(session: Session) -> None:
    cir_mw = float(standing(session, WIND, DeliveryYear(_SUMMER)).facts["cir_mw"])
    random = np.random.default_rng(_SUMMER)
    for year in range(_SUMMER - 2, _SUMMER + 1):
        hours = pd.date_range(f"{year}-06-01", f"{year}-08-31 23:00", freq="h", tz=TIMEZONE)
        output_mw = (cir_mw * random.beta(1.2, 2.5, len(hours))).round(1)
        text = pd.DataFrame({"time": hours, "output_mw": output_mw}).to_csv(index=False)
        hourly_output.add_output(session, WIND, Upload(f"summer-{year}.csv", text.encode()))
    request = RetentionRequest(year=_SUMMER, resource_ids=[WIND], decided_on=date(_SUMMER, 10, 15))
    retention.run(session, request)


def _fail_a_test(session: Session) -> None:
    unit = standing(session, TURBINE, DeliveryYear(_SUMMER)).description.components[0]
    rated_mw = unit.capability_mw
    curve = [{"at": 52, "output_mw": rated_mw + 16}, {"at": 102, "output_mw": rated_mw - 4}]
    conditions = {
        "season": "summer",
        "weather_source": _WEATHER_SOURCE,
        "peaks": [
            {"day": date(_SUMMER - back, 7, 20), "readings": {"dry_bulb_f": 84 + back}}
            for back in range(1, 16)
        ],
        "curves": [{"condition": "dry_bulb_f", "points": curve}],
        "determined_on": date(_SUMMER, 6, 1),
    }
    site_conditions.determine(session, TURBINE, NewSiteConditions.model_validate(conditions))
    # Enough on this mild day, but not once it is corrected to the heat of a peak.
    test = {
        "resource_id": TURBINE,
        "season": "summer",
        "plant_timezone": TIMEZONE,
        "start": f"{_SUMMER}-07-15T13:00",
        "end": f"{_SUMMER}-07-15T14:00",
        "observed": {"dry_bulb_f": 77},
        "weather_source": _WEATHER_SOURCE,
        "output": {"gross_mw": rated_mw + 3, "station_load_mw": 2},
        "submitted_on": date(_SUMMER, 7, 20),
    }
    capability_tests.submit(session, NewTest.model_validate(test))


def _change_an_election(session: Session) -> None:
    first = NewElection(
        duration_hours=4, delivery_year=DeliveryYear(2025), requested_on=date(2023, 7, 1)
    )
    elections.elect(session, BATTERY, first)
    change = NewElection(
        duration_hours=6,
        delivery_year=DeliveryYear(2030),
        requested_on=date(_SUMMER, 7, 30),
        documentation="A synthetic six-hour discharge test",
    )
    request = elections.request_change(session, BATTERY, change)
    elections.answer(session, request.id, NewAnswer(granted=True, answered_on=date(_SUMMER, 11, 2)))
