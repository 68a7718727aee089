"""A synthetic fleet, and a long decision log for it.

The fleet is accredited once for real. The rest of the log is SQL copies of those decisions, with
their full inputs and traces, so it has a true log's size but its hashes do not verify. The copies
pass through twelve delivery years in turn, one in twenty takes another rule and outcome, and one
in a hundred is contested. They have no accreditations.
"""

import math
from datetime import date
from typing import Any

import sqlalchemy as sa

import rules
from app.accreditation import service as accreditation
from app.database.connection import Database
from app.database.session import Session
from app.decisions.models import Decision
from app.postings.models import Posting
from app.resources import service as resources
from app.resources.description import Description

YEAR = 2026
YEARS = 12
RATINGS = {
    "onshore_wind": "0.41",
    "tracking_solar": "0.11",
    "storage_4h": "0.5",
    "gas_ct": "0.6",
    "gas_cc": "0.74",
}
KINDS: list[dict[str, Any]] = [
    {"technology": "onshore_wind"},
    {"technology": "solar", "tracking_dc_mw": 300, "fixed_dc_mw": 0},
    {"technology": "battery", "energy_mwh": 400, "efficiency": "0.85"},
    {"technology": "combustion_turbine", "fuel": "natural_gas"},
    {"technology": "combined_cycle", "fuel": "natural_gas"},
]
OTHER_RULES = ["capability_test", "cir_retention", "offer", "election_change"]
OTHER_OUTCOMES = ["passed", "passed", "passed", "refused", "retained", "retained", "lost"]
READINGS = ["percentile-method", "longer-test", "first-summer"]


def resource_id(number: int) -> str:
    return f"R{number:05}"


def provider(number: int) -> str:
    """The first owns an eighth of the fleet, and the last only a few resources."""
    return f"Provider {int(60 * (number % 233 / 233) ** 2)}"


def register(database: Database, size: int) -> None:
    fleet = [_described(number) for number in range(size)]
    with database.writing() as session:
        resources.adopt(session, fleet, rules.DeliveryYear(YEAR))
        session.changed_resource_ids.clear()  # or earlier years would be accredited as well


def _described(number: int) -> Description:
    kind, mw = KINDS[number % len(KINDS)], 20 + number % 1009 / 4
    facts = {"mfo_mw": mw, "cir_mw": mw - number % 7, "components": [kind | {"capability_mw": mw}]}
    duration = {"duration_hours": 4} if kind["technology"] == "battery" else {}
    named = {"id": resource_id(number), "provider": provider(number)}
    return Description.model_validate(named | facts | duration)


def post_ratings(session: Session, start_year: int) -> int:
    year = rules.DeliveryYear(start_year)
    posting = Posting(
        delivery_year=year,
        status="preliminary",
        posted_on=date(2024, 1, 1),
        title="Synthetic ratings",
        source="unverified",
        rulebook=rules.rulebook_for(year).id,
        class_ratings=RATINGS,
    )
    session.add(posting)
    return accreditation.refresh(session, years=[year])


def fill(database: Database, fleet: int, wanted: int) -> int:
    register(database, fleet)
    with database.writing() as session:
        post_ratings(session, YEAR)
        outcomes = session.scalars(sa.select(Decision.outcome)).all()
        assert set(outcomes) == {"decided", "accredited"}
    copies = math.ceil(wanted / len(outcomes)) - 1
    with database.engine.begin() as connection:
        _copy(connection, len(outcomes), copies)
    with database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as connection:
        connection.execute(sa.text("VACUUM ANALYZE"))  # as autovacuum would have, over the years
        connection.execute(sa.text("CHECKPOINT"))
    return len(outcomes) * (copies + 1)


def _copy(connection: sa.Connection, real: int, copies: int) -> None:
    n = f"(CAST(:copy AS bigint) * {real} + sequence)"
    changed = {
        "id": "gen_random_uuid()",
        "sequence": n,
        "delivery_year": f"{YEAR} + :copy * {YEARS} / {copies + 1}",
        "rule": f"CASE WHEN {n} % 20 = 0 THEN {_one_of(OTHER_RULES, n)} ELSE rule END",
        "outcome": f"CASE WHEN {n} % 20 = 0 THEN {_one_of(OTHER_OUTCOMES, n)} ELSE outcome END",
        "contested": f"CASE WHEN {n} % 100 = 0 THEN ARRAY[{_one_of(READINGS, n)}] ELSE '{{}}' END",
        "recorded_at": "recorded_at + :copy * interval '1 ms'",
    }
    names = Decision.__table__.c.keys()
    statement = sa.text(
        f"INSERT INTO decisions ({', '.join(names)}) "
        f"SELECT {', '.join(changed.get(name, name) for name in names)} FROM originals"
    )
    connection.execute(sa.text("CREATE TEMP TABLE originals ON COMMIT DROP AS TABLE decisions"))
    connection.execute(sa.text("SET LOCAL session_replication_role = replica"))  # no key checks
    for copy in range(1, copies + 1):
        connection.execute(statement, {"copy": copy})


def _one_of(choices: list[str], n: str) -> str:
    return f"(ARRAY{choices})[1 + {n} / 20 % {len(choices)}]"


def criteria(database: Database) -> dict[str, list[str]]:
    """What to search for, by criterion. Some choices, and many pairs, match nothing."""
    with database.session() as session:
        sampled = sa.select(Decision.recorded_at).where(Decision.sequence % 5000 == 0)
        times = [moment.isoformat() for moment in session.scalars(sampled)]
        ids = list(resources.all_ids(session))
    return {
        "resource_id": ids,
        "provider": sorted({provider(number) for number in range(len(ids))}),
        "rule": ["elcc_class", "installed_capacity", "accredited_ucap", *OTHER_RULES],
        "outcome": sorted({"decided", "accredited", "undetermined", *OTHER_OUTCOMES}),
        "delivery_year": [str(rules.DeliveryYear(YEAR + n)) for n in range(YEARS)],
        "recorded_from": times,
        "recorded_before": times,
        "contested": ["any", "floor-is-minimum", *READINGS],
    }
