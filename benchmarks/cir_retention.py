"""Times the retention run and the early warning on a synthetic fleet, in a scratch database.

    python benchmarks/cir_retention.py [RESOURCES]

One resource in twenty is a wind farm with three summers of hourly output. The others are
turbines with three summer tests. One in fifty loses rights, and one in ten is then at risk.
"""

import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, date, datetime
from pathlib import Path

import numpy as np

from app.capability_tests.models import RecordedSummer
from app.database.connection import open_database
from app.database.session import Session
from app.hourly_output.models import OutputUpload
from app.hourly_output.packing import HOUR, pack
from app.interconnection_rights import retention, watch
from app.interconnection_rights.schemas import RetentionRequest
from app.resources import service as resources
from app.resources.description import Description
from app.settings import Settings
from rules import DeliveryYear

YEARS = (2024, 2025, 2026)
SUMMER_HOURS = 92 * 24
TURBINE = {"technology": "combustion_turbine", "fuel": "natural_gas", "capability_mw": 100}
WIND = {"technology": "onshore_wind", "capability_mw": 200}


@contextmanager
def timed(label: str) -> Iterator[None]:
    wall, cpu = time.perf_counter(), time.process_time()
    yield
    print(f"{label}: {time.perf_counter() - wall:.2f} s, {time.process_time() - cpu:.2f} s of CPU")


def fill(session: Session, count: int) -> None:
    facts = {"cir_mw": 100, "mfo_mw": 200}
    parts = {f"R{n:06}": WIND if n % 20 == 1 else TURBINE for n in range(count)}
    fleet = [{"id": key, "components": [part], **facts} for key, part in parts.items()]
    resources.adopt(session, [Description.model_validate(one) for one in fleet], DeliveryYear(2026))
    session.settle()
    random = np.random.default_rng(1)
    for n, (key, part) in enumerate(parts.items()):
        for year in YEARS:
            if part is WIND:
                session.add(summer_output(key, year, random))
                continue
            mw = 95 if n % 50 == 0 or (n % 10 == 2 and year > YEARS[0]) else 101
            test = {"component": 0, "year": year, "corrected_mw": mw, "source": "synthetic"}
            session.add(RecordedSummer(resource_id=key, **test))


def summer_output(resource_id: str, year: int, random: np.random.Generator) -> OutputUpload:
    first_hour = datetime(year, 6, 1, 4, tzinfo=UTC)
    return OutputUpload(
        resource_id=resource_id,
        file="synthetic",
        first_hour=first_hour,
        last_hour=first_hour + (SUMMER_HOURS - 1) * HOUR,
        missing_hours=0,
        filled_hours=0,
        packed_mw=pack(random.uniform(0, 120, SUMMER_HOURS).round(1)),
    )


def main(count: int) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        open_database(Settings(database_url=None, data_dir=Path(folder))) as database,
    ):
        with database.writing() as session:
            fill(session, count)
        request = RetentionRequest(year=2026, decided_on=date(2026, 10, 1))
        with timed(f"Retention run of {count:,} resources"):
            retention.run_in_parts(database, request)
        for _ in range(2):
            with timed("Early warning"), database.session() as session:
                found = watch.warnings(session, 2027)
        print(f"{len(found):,} resources are not safe")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 20_000)
