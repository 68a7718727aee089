"""A failed control test makes reservoir hydro intermittent, until a later test is passed."""

from collections.abc import Mapping
from datetime import date

from app.database.session import Session
from app.hydro_control import service
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    in_force = {
        test.resource_id: test
        for test in service.held(session, standings)
        if test.effective_delivery_year <= year
    }
    for resource_id, test in in_force.items():
        standings[resource_id].facts["reclassified_intermittent"] = test.reclassified
        standings[resource_id].rests_on(test, test.decision_id)
