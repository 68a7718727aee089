from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
import sqlalchemy as sa

from app.elections import service
from app.elections.schemas import NewAnswer, NewElection
from app.errors import ConflictError
from tests.app.elections.filings import answer, elect, elections, request_change
from tests.app.fleet import battery, ok, register

COPY_ELECTION = sa.text("""
    INSERT INTO elections (id, resource_id, kind, duration_hours, request_id, first_year,
                           term_ends, decision_id, recorded_at, recorded_by)
    SELECT nextval('record_ids'), :resource_id, :kind, 8, request_id, :year, :year + 4,
           decision_id, now(), 'sql'
    FROM elections LIMIT 1
""")


def terms(database):
    with database.engine.connect() as connection:
        query = "SELECT first_year, last_year FROM election_terms ORDER BY election_id"
        return [tuple(row) for row in connection.execute(sa.text(query))]


def race(database, *actions):
    """Run each in a thread and transaction of its own, and count those that were not refused."""
    start = Barrier(len(actions))

    def run(action):
        start.wait()
        try:
            with database.writing() as session:
                action(session)
        except ConflictError:
            return False
        return True

    with ThreadPoolExecutor(len(actions)) as pool:
        return sum(pool.map(run, actions))


def test_the_database_itself_refuses_overlapping_terms(planner, database):
    register(planner, battery(), battery("OTHER"))
    ok(elect(planner, duration_hours=4))

    def insert(resource_id, kind, year):
        with database.engine.begin() as connection:
            row = {"resource_id": resource_id, "kind": kind, "year": year}
            connection.execute(COPY_ELECTION, row)

    for year in (2021, 2025, 2029):
        with pytest.raises(sa.exc.IntegrityError, match="election_terms_do_not_overlap"):
            insert("BATTERY", "duration", year)
    insert("BATTERY", "duration", 2030)
    insert("BATTERY", "modelling", 2025)
    insert("OTHER", "duration", 2025)
    assert terms(database) == [(2025, 2029), (2030, 2034), (2025, 2029), (2025, 2029)]


def test_schedule_9_1_lets_a_change_cut_a_term_short_and_a_withdrawal_restore_it(planner, database):
    register(planner, battery())
    ok(elect(planner, duration_hours=4, delivery_year="2023/24", requested_on="2021-02-15"))
    change = {"delivery_year": "2024/25", "requested_on": "2021-08-15"}
    request = ok(request_change(planner, duration_hours=6, **change))
    ok(answer(planner, request, answered_on="2021-11-01"))
    assert terms(database) == [(2023, 2023), (2024, 2028)]
    latest = elections(planner)[-1]
    ok(planner.post(f"/v1/elections/{latest['id']}/withdrawal", json={"reason": "In error"}))
    assert terms(database) == [(2023, 2027)]


def test_racing_elections_requests_and_answers_each_leave_one_outcome(planner, database):
    register(planner, battery())

    def electing(hours):
        new = NewElection(duration_hours=hours, delivery_year="2025/26", requested_on="2023-07-01")
        return lambda session: service.elect(session, "BATTERY", new)

    assert race(database, *map(electing, (4, 6, 8, 4, 6, 8))) == 1
    change = NewElection(
        duration_hours=10,
        delivery_year="2030/31",
        requested_on="2026-08-01",
        documentation="Report",
    )
    asking = [lambda session: service.request_change(session, "BATTERY", change)] * 4
    assert race(database, *asking) == 1
    (request,) = ok(planner.get("/v1/election-requests", params={"status": "pending"}))["items"]
    grant = NewAnswer(granted=True, answered_on="2026-11-01")
    assert race(database, *[lambda session: service.answer(session, request["id"], grant)] * 4) == 1
    assert terms(database) == [(2025, 2029), (2030, 2034)]
