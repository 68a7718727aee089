"""Times the obligations calendar on a synthetic fleet, in a scratch database.

    python benchmarks/obligations.py [RESOURCES]

The fleet is turbines, wind farms and batteries in equal numbers, with nothing yet submitted.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from app import subjects
from app.database.connection import open_database
from app.obligations import service
from app.obligations.schemas import Selection
from app.resources import service as resources
from app.resources.description import Description
from app.resources.standings import standings
from app.settings import Settings
from rules import DeliveryYear

PROVIDERS = 200
KINDS = (
    {"technology": "combustion_turbine", "fuel": "natural_gas"},
    {"technology": "onshore_wind"},
    {"technology": "battery", "energy_mwh": 800},
)


@contextmanager
def timed(label: str) -> Iterator[None]:
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    print(f"{label}: {time.perf_counter() - wall:.2f} s, {time.process_time() - cpu:.2f} s of CPU")


def described(number: int) -> Description:
    mw = 100 + number / 1000
    components = [{**KINDS[number % len(KINDS)], "capability_mw": round(mw, 3)}]
    facts = {"components": components, "mfo_mw": 200, "cir_mw": 100}
    return Description(id=f"R{number:06}", provider=f"P{number % PROVIDERS}", **facts)


def main(count: int) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        open_database(Settings(database_url=None, data_dir=Path(folder))) as database,
    ):
        with database.writing() as session:
            year = DeliveryYear.containing(session.today)
            resources.adopt(session, [described(number) for number in range(count)], year)
        with database.session() as session:
            service.calendar(session, Selection(provider="P0"))  # compiles the rules
            with timed(f"One provider of {PROVIDERS}"):
                service.calendar(session, Selection(provider="P1"))
            with timed("The whole calendar"):
                found = service.calendar(session, Selection())
            with timed("Overdue counts"):
                service.overdue_counts(session)
        with database.writing() as session:
            resources.adopt(session, [described(count)], year)
        with database.session() as session:
            with timed("The whole calendar, after a write"):
                service.calendar(session, Selection())
            with timed("Overdue counts, after a write"):
                service.overdue_counts(session)
            print(f"{len(found.obligations):,} obligations of {count:,} resources, of which:")
            with timed("  reading the fleet"):
                fleet = standings(session, resources.all_ids(session), year, session.today)
            period = session.today - service.DEFAULT_REACH, session.today + service.DEFAULT_REACH
            for module in subjects.modules("obligations"):
                with timed(f"  {module.__name__}"):
                    list(module.owed(session, fleet, *period))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 20_000)
