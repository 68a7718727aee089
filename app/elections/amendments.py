"""Applies the duration class in force, and bars whichever side of a facility is not modelled."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from app.database.session import Session
from app.elections import facilities, terms
from app.elections.models import Election, Facility
from app.resources.standings import Standing
from rules import DeliveryYear


def amend(
    session: Session, standings: Mapping[str, Standing], year: DeliveryYear, on: date | None
) -> None:
    with _whoever_owns(session):
        histories = facilities.histories(session, standings)
        held = terms.held(session, {*standings, *histories})
    for (resource_id, kind), elections in held.items():
        election = terms.in_force(elections, year)
        if election and kind == "duration" and resource_id in standings:
            standings[resource_id].facts["duration_hours"] = election.duration_hours
            standings[resource_id].rests_on(election, election.decision_id)
    for resource_id, history in histories.items():
        if facility := facilities.in_force(history, year):
            election = terms.in_force(held.get((resource_id, "modelling"), []), year)
            _bar_one_side(standings, facility, election, year)


def _bar_one_side(
    standings: Mapping[str, Standing],
    facility: Facility,
    election: Election | None,
    year: DeliveryYear,
) -> None:
    whole, parts = facility.resource_id, facility.stand_alone_ids
    if facility.may_stand_alone and election and election.modelling == "stand_alone":
        barred = {whole: f"in {year} it takes part as the stand-alone resources {', '.join(parts)}"}
    else:
        barred = dict.fromkeys(parts, f"in {year} it takes part within the one resource {whole}")
    for resource_id in {whole, *parts} & standings.keys():
        standing = standings[resource_id]
        standing.barred = standing.barred or barred.get(resource_id)
        standing.rests_on(facility, facility.decision_id)
        if election:
            standing.rests_on(election, election.decision_id)


@contextmanager
def _whoever_owns(session: Session) -> Iterator[None]:
    """A part that has been sold to another provider must stay barred in that provider's session."""
    caller = session.caller
    session.caller = replace(caller, provider=None)
    try:
        yield
    finally:
        session.caller = caller
