"""Times the console's pages on a synthetic fleet, in a scratch database.

    python benchmarks/console.py [RESOURCES]

The fleet is that of `obligations.py`, accredited under made-up ratings. CPU is this
process's, so it leaves out the database's.
"""

import re
import sys
import tempfile
from pathlib import Path

from fastapi.testclient import TestClient
from obligations import described, timed

from app.callers import Role
from app.capability_tests.models import RecordedSummer
from app.database.connection import Database, open_database
from app.keys import service as keys
from app.keys.schemas import NewKey
from app.postings import publishing
from app.postings.schemas import RatingsTable
from app.resources import service as resources
from app.settings import Settings
from app.web.application import create_application
from rules import DeliveryYear

RATINGS = {"gas_ct": "0.6", "onshore_wind": "0.4", "storage_4h": "0.5"}


def fill(database: Database, count: int) -> str:
    table = RatingsTable(
        status="final", title="Made up", source="unverified", class_ratings=RATINGS
    )
    with database.writing() as session:
        year = DeliveryYear.containing(session.today)
        resources.adopt(session, [described(number) for number in range(count)], year)
        session.settle()
        publishing.publish_table(session, year, table)
        key = keys.create(session, NewKey(name="benchmark", role=Role.PLANNER))[1]
    with database.engine.begin() as connection:
        connection.exec_driver_sql("ANALYZE")
    return key


def visit(client: TestClient, label: str, path: str) -> None:
    with timed(label):
        client.get(path).raise_for_status()


def main(count: int) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        open_database(Settings(database_url=None, data_dir=Path(folder))) as database,
        TestClient(create_application(database), base_url="http://localhost") as client,
    ):
        key = fill(database, count)
        [token] = re.findall(r'name="token" value="(\w+)"', client.get("/sign-in").text)
        client.post("/sign-in", data={"token": token, "key": key}, follow_redirects=False)
        client.get("/resources/R000001")  # compiles the rules and templates
        visit(client, f"The fleet of {count:,}, first visit", "/")
        visit(client, "The next page", "/?page=2")
        visit(client, "A search", "/?q=R0012")
        visit(client, "A resource", "/resources/R000003")
        visit(client, "The whole fleet as CSV", "/fleet.csv")
        with database.writing() as session:
            summer = {"year": session.today.year - 1, "corrected_mw": 90, "source": "made up"}
            session.add(RecordedSummer(resource_id="R000003", component=0, **summer))
        visit(client, "The fleet, after a test is recorded", "/")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 20_000)
