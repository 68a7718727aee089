"""In the years that an attestation covers, it decides `dual_fuel`, whatever was registered."""

from collections.abc import Mapping
from datetime import date

from app.attestations import service
from app.database.session import Session
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    in_force = {
        row.resource_id: row
        for row in service.held(session, standings)
        if row.first_year <= year <= row.last_year
    }
    for resource_id, attestation in in_force.items():
        standing = standings[resource_id]
        # The class rule reads it only of gas-fired combined cycles and turbines.
        for component in standing.facts["components"]:
            component["dual_fuel"] = attestation.capable
        standing.rests_on(attestation, attestation.decision_id)
