"""The demo: the main job on the synthetic system, and what it prints."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlalchemy as sa

from app.accreditation import factors
from app.accreditation.from_folder import Outcome, accredit_study
from app.accreditation.printing import print_factors, print_outcome
from app.callers import Role
from app.database.connection import Database, open_database
from app.database.session import Session
from app.decisions import service as decisions
from app.decisions.models import Decision
from app.demo import events, synthetic
from app.keys import service as keys
from app.keys.schemas import NewKey
from app.resources import service as resources
from app.settings import Settings
from app.studies.folder import read_study
from app.terminal import OnProgress, out
from rules import DeliveryYear

_SHOWN = (events.WIND, events.TURBINE, events.BATTERY, "DEMO-SOLAR-1", "DEMO-HYBRID-1")
_KEY_LIFE_DAYS = 7


@contextmanager
def demo_database() -> Iterator[tuple[Database, Path | None]]:
    """With the folder that it is in, if that is not the configured one.

    Records cannot be deleted, and synthetic ratings must never apply to real resources. So
    the demo keeps to itself, unless it is pointed at a database that holds nothing else.
    """
    settings = Settings()
    if settings.model_fields_set & {"database_url", "data_dir"}:
        with open_database(settings) as database:
            with database.session() as session:
                ids = resources.all_ids(session)
            if all(resource_id.startswith("DEMO-") for resource_id in ids):
                yield database, None
                return
    own = Settings(database_url=None, data_dir=settings.data_dir / "demo")
    with open_database(own) as database:
        yield database, own.data_dir


def accredit(database: Database, on_progress: OnProgress) -> Outcome:
    on_progress("Generating the synthetic system", 0)
    with TemporaryDirectory() as folder:
        synthetic.write_study(Path(folder))
        study = read_study(Path(folder))
    return accredit_study(database, study, on_progress)


def show(database: Database, outcome: Outcome) -> None:
    year = outcome.study.delivery_year
    print_outcome(outcome)
    with database.writing() as session:
        _heading("A few AUCAP factors")
        print_factors(factors.latest(session, year, _SHOWN))
        _heading(f"Why {events.WIND} may sell what it may")
        _explain_aucap(session, events.WIND, year)

        events.record_once(session)
        session.settle()
        _heading(f"A CIR loss: three calm summers at {events.WIND}")
        _explain_last(session, events.WIND, "cir_retention")
        out.print(f"  Its AUCAP for {year} is now {_aucap(session, events.WIND, year).explanation}")
        _heading(f"A failed test: {events.TURBINE} in the summer of 2026")
        _explain_last(session, events.TURBINE, "capability_test")
        _heading(f"An election: {events.BATTERY} asks for the 6-hour class")
        _explain_last(session, events.BATTERY, "election_change")


def invite(database: Database, address: str, year: DeliveryYear) -> None:
    new = NewKey(name="demo", role=Role.PLANNER, expires_in_days=_KEY_LIFE_DAYS)
    with database.writing() as session:
        _, secret = keys.create(session, new)
    path = f"/v1/delivery-years/{str(year).replace('/', '-')}/aucap-factors"
    _heading(f"Serving on {address}")
    out.print(f"Sign in there with the key {secret}")
    out.print("The API's docs are at /docs, and Ctrl-C stops it. From another terminal, try:\n")
    out.print(f"curl -H 'Authorization: Bearer {secret}' {address}{path}\n")


def _heading(text: str) -> None:
    out.print(f"\n{text}", style="bold")


def _aucap(session: Session, resource_id: str, year: DeliveryYear) -> Decision:
    return decisions.get(session, str(factors.get(session, year, resource_id).decision_id))


def _explain_aucap(session: Session, resource_id: str, year: DeliveryYear) -> None:
    last = _aucap(session, resource_id, year)
    for decision in (*(decisions.get(session, str(id)) for id in last.rests_on), last):
        out.print(f"  {decision.rule}: {decision.explanation}")


def _explain_last(session: Session, resource_id: str, rule: str) -> None:
    query = sa.select(Decision).where(Decision.resource_id == resource_id, Decision.rule == rule)
    decision = session.scalars(query.order_by(Decision.sequence.desc()).limit(1)).one()
    out.print(f"  {decision.explanation}")
    if decision.contested:
        out.print(
            f"  Another reading of the text would change this: {', '.join(decision.contested)}"
        )
