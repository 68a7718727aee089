"""Stores and reads hourly series.

history = output(session, "WIND-1", start, end)  # or load(session, start, end)
history.mw  # a pandas series by UTC hour, NaN where nothing was uploaded
"""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from typing import Any, TypeVar

import numpy as np
import sqlalchemy as sa
from sqlalchemy.orm import undefer

from app.callers import Role
from app.database.session import Session
from app.database.tables import among
from app.decisions.models import Decision
from app.errors import ForbiddenError, InvalidInputError
from app.files.columns import Column
from app.files.faults import Fault, Faults, printable
from app.files.hourly import Hourly, read_hourly
from app.files.options import ReadOptions
from app.files.sources import Source
from app.hourly_output.models import LoadUpload, OutputUpload, Series
from app.hourly_output.packing import HOUR, History, overlay, pack
from app.records import service as records
from app.resources import service as resources
from app.resources.description import Description

Kind = TypeVar("Kind", bound=Series)
# A resource's id, and the position of a component or None for the whole resource.
Meter = tuple[str, int | None]

OUTPUT = Column("output_mw", "float", aliases=("mw", "output", "generation_mw", "net_output_mw"))
LOAD = Column("load_mw", "float", minimum=0, aliases=("mw", "load", "demand_mw"), wild=True)
# Cold weather lifts a plant well above its summer rating, but not this far. Kilowatts would.
MOST_TIMES_CAPABILITY = 2


def add_output(
    session: Session,
    resource_id: str,
    source: Source,
    options: ReadOptions | None = None,
    component: int | None = None,
) -> tuple[OutputUpload, list[Fault]]:
    """Store a file of net output, and give the reader's warnings. Gaps stay gaps."""
    resources.get(session, resource_id)
    row = resources.descriptions_to_show(session, [resource_id], session.today)[resource_id]
    parts = Description.model_validate(row.description).components
    if component is not None and component >= len(parts):
        raise InvalidInputError(f"component: those of {resource_id!r} are 0 to {len(parts) - 1}")
    metered = parts if component is None else [parts[component]]
    with Faults() as faults:
        series = read_hourly(source, [OUTPUT], faults, options, others="warn", allow_gaps=True)
        _check_size(series, float(sum(part.capability_mw for part in metered)), faults)
        stored = _stored(session, series, OUTPUT, faults)
    component = component if len(parts) > 1 else None
    upload = OutputUpload(resource_id=resource_id, component=component, **stored)
    session.add(upload)
    session.flush()
    return upload, faults.warnings


def add_load(
    session: Session, source: Source, options: ReadOptions | None = None
) -> tuple[LoadUpload, list[Fault]]:
    with Faults() as faults:
        series = read_hourly(source, [LOAD], faults, options, others="warn", allow_gaps=True)
        upload = LoadUpload(**_stored(session, series, LOAD, faults))
    session.add(upload)
    session.flush()
    return upload, faults.warnings


def withdraw_output(session: Session, upload_id: int, reason: str) -> OutputUpload:
    """A summer with no data takes no right away, so an owner could otherwise undo a loss."""
    upload = records.get_held(session, OutputUpload, upload_id)
    if session.caller.role is Role.PROVIDER and _is_cited(session, upload):
        raise ForbiddenError(f"a decision rests on upload {upload_id}: a planner must withdraw it")
    return records.withdraw(session, upload, reason)


def output(
    session: Session,
    resource_id: str,
    start: datetime | None = None,
    end: datetime | None = None,
    component: int | None = None,
) -> History:
    """From `start` up to but not including `end`; by default, all that was uploaded."""
    found = outputs(session, [resource_id], start, end).get((resource_id, component))
    return found or overlay([], start, end)


def outputs(
    session: Session,
    resource_ids: Collection[str],
    start: datetime | None = None,
    end: datetime | None = None,
) -> dict[Meter, History]:
    """Of each meter with an upload in the span, in one query. A lone component's meter is None."""
    query = _in_force(OutputUpload, start, end).where(among(OutputUpload.resource_id, resource_ids))
    uploads: dict[Meter, list[Series]] = defaultdict(list)
    for upload in session.scalars(query):
        uploads[upload.resource_id, upload.component].append(upload)
    return {meter: overlay(rows, start, end) for meter, rows in uploads.items()}


def load(session: Session, start: datetime | None = None, end: datetime | None = None) -> History:
    return overlay(session.scalars(_in_force(LoadUpload, start, end)).all(), start, end)


def _is_cited(session: Session, upload: OutputUpload) -> bool:
    # The table and not the model: a decision on several providers' resources is hidden from each.
    log = Decision.__table__.c
    about = (log.resource_id == upload.resource_id) | log.resource_id.is_(None)
    return bool(
        session.scalar(sa.select(sa.exists().where(about, log.fact_ids.contains([upload.id]))))
    )


def _in_force(kind: type[Kind], start: datetime | None, end: datetime | None) -> sa.Select[Kind]:
    query = records.held(kind)
    if start is not None:
        query = query.where(kind.last_hour >= start)
    if end is not None:
        query = query.where(kind.first_hour < end)
    return query.options(undefer(kind.packed_mw))


def _check_size(series: Hourly, capability_mw: float, faults: Faults) -> None:
    mw = series.frame[OUTPUT.name].to_numpy()
    faults.add_where(
        series.file,
        series.rows,
        np.abs(mw) > MOST_TIMES_CAPABILITY * capability_mw,
        lambda at: f"{mw[at]:g} MW is far beyond the capability of {capability_mw:g} MW; is it kW?",
    )


def _stored(session: Session, series: Hourly, column: Column, faults: Faults) -> dict[str, Any]:
    mw, hours = series.frame[column.name].to_numpy(), series.frame.index
    missing = np.isnan(mw)
    if missing.all():
        faults.stop(series.file, None, f"{column.name} is blank in every hour")
    if hours[0] != hours[0].floor("h"):
        faults.stop(series.file, series.rows[0], "its hours do not begin on the hour in UTC")
    if (unmetered := ~missing & (hours > session.now - HOUR)).any():
        # As with any date, only a planner may run ahead of the clock.
        report = faults.add if session.caller.role is Role.PROVIDER else faults.warn
        report(series.file, series.rows[unmetered][0], "this hour has not ended yet")
    first, last = np.flatnonzero(~missing)[[0, -1]]
    return {
        "file": printable(series.file),
        "first_hour": hours[first].to_pydatetime(),
        "last_hour": hours[last].to_pydatetime(),
        "missing_hours": int(missing[first:last].sum()),
        "filled_hours": sum(gap.hours for gap in series.gaps if gap.filled),
        "packed_mw": pack(mw[first : last + 1]),
    }
