"""Capability tests as a sheet: a row for each test."""

from collections import defaultdict
from dataclasses import replace
from typing import Any, cast
from zoneinfo import ZoneInfo, available_timezones

import numpy as np

from app.capability_tests import service
from app.capability_tests.fields import OutputAndLoads, SiteReadings
from app.capability_tests.models import CapabilityTest
from app.capability_tests.schemas import NewTest
from app.database.tables import among
from app.errors import AucapError
from app.fields import Name, Schema, plain
from app.files import dates
from app.files.columns import columns_of
from app.files.matching import paired
from app.files.opening import open_grid
from app.files.tables import table_of
from app.imports import sheets
from app.imports.batch import Batch
from app.imports.schemas import Outcome
from app.records import service as records
from rules import RuleError


class _Grouping(Schema):
    together: Name | None = None
    """Any label, the same in the rows of units that were run at the same time."""


_PARTS: dict[str, type[Schema]] = {"output": OutputAndLoads, "observed": SiteReadings}
COLUMNS = [
    *columns_of(NewTest, exclude=_PARTS),
    *(column for model in _PARTS.values() for column in columns_of(model)),
    *columns_of(_Grouping),
]
_TIMES = [column for column in COLUMNS if column.kind == "instant"]

Group = dict[int, NewTest]


def template() -> bytes:
    headings = sheets.headings_of(COLUMNS, NewTest, *_PARTS.values(), _Grouping)
    return sheets.workbook("Capability tests", headings)


def load(batch: Batch) -> None:
    groups = _groups(batch)
    ids = {test.resource_id for group in groups for test in group.values()}
    # A refused test is judged anew, as an exception may have been approved since.
    query = records.held(CapabilityTest).where(
        among(CapabilityTest.resource_id, ids), CapabilityTest.status != "refused"
    )
    on_record = {
        _identity(NewTest.model_validate(row.submitted)) for row in batch.session.scalars(query)
    }
    for group in groups:
        if on_record.issuperset(map(_identity, group.values())):
            for row, test in group.items():
                batch.enter([row], test.resource_id, "unchanged")
        else:
            _submit(batch, group)


def _submit(batch: Batch, group: Group) -> None:
    try:
        judged = service.submit_together(batch.session, list(group.values()))
    except (AucapError, RuleError) as error:
        # The import has failed. Each is tried alone only to find whose fault it is.
        before = batch.faults.count
        for row, test in group.items():
            with batch.blaming(row):
                service.submit(batch.session, test)
        if batch.faults.count == before:
            batch.fault(min(group), str(error))
        return
    for row, result in zip(group, judged, strict=True):
        details = list(result.reasons)
        if result.status != "refused" and result.corrected_mw is not None:
            corrected, claimed = plain(result.corrected_mw), plain(result.claimed_mw)
            details.append(f"{corrected} MW corrected, against {claimed} MW claimed")
        batch.enter([row], result.resource_id, cast(Outcome, result.status), details)


def _identity(test: NewTest) -> tuple[object, ...]:
    """The same run and readings, however its times are spelt and whenever it was sent."""
    return test.span, test.model_dump_json(exclude={"start", "end", "submitted_on"})


def _groups(batch: Batch) -> list[Group]:
    groups: dict[str | int, Group] = defaultdict(dict)
    first_rows: dict[object, int] = {}
    for row, values in _read(batch).items():
        label = values.pop("together", row)
        for name, model in _PARTS.items():
            values[name] = {fact: values.pop(fact) for fact in model.model_fields if fact in values}
        if test := batch.faults.validate(NewTest, values, batch.file, row):
            if (first := first_rows.setdefault(_identity(test), row)) != row:
                batch.fault(row, f"the same test is in row {first}")
            else:
                groups[label][row] = test
    return list(groups.values())


def _read(batch: Batch) -> dict[int, dict[str, Any]]:
    """The times are read last, as each row's are on the clock of its own plant."""
    grid, reading = open_grid(batch.source, COLUMNS, batch.faults, batch.options)
    pairs = paired(grid, COLUMNS, "refuse", reading)
    temporal = [field for column, field in pairs if column.kind in ("date", "instant")]
    order = dates.date_order(grid, temporal, reading)
    options = batch.options.model_copy(update={"date_order": order})
    others = [column for column in COLUMNS if column not in _TIMES]
    rows = dict(table_of(grid, others, "ignore", replace(reading, options=options)).records())
    by_zone = defaultdict(list)
    for row, values in rows.items():
        by_zone[values["plant_timezone"]].append(row)
    timed, known_zones = {}, available_timezones()
    for zone, numbers in by_zone.items():
        if zone not in known_zones:
            for row in numbers:
                batch.fault(row, "plant_timezone is not a time zone such as America/Chicago")
            continue
        local = options.model_copy(update={"timezone": options.timezone or zone})
        part = grid.where(np.isin(grid.rows, numbers))
        for row, times in table_of(
            part, _TIMES, "ignore", replace(reading, options=local)
        ).records():
            timed[row] = rows[row] | {n: t.astimezone(ZoneInfo(zone)) for n, t in times.items()}
    return dict(sorted(timed.items()))
