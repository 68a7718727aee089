"""An hourly series as bytes, and several laid over each other. No database."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from app.hourly_output.models import Series

HOUR = timedelta(hours=1)
_STORED_AS = "<f8"


@dataclass(frozen=True)
class History:
    mw: pd.Series
    """Every hour of the span, by its beginning in UTC. An hour that no upload has is NaN."""
    upload_ids: list[int]
    """The uploads that show in it, for a decision's `fact_ids`."""


def pack(mw: NDArray[np.float64]) -> bytes:
    return zlib.compress(mw.astype(_STORED_AS).tobytes())


def exact(mw: float) -> Decimal:
    """The number as it was uploaded: a double keeps any decimal of up to 15 digits."""
    return Decimal(repr(float(mw)))


def overlay(uploads: Sequence[Series], start: datetime | None, end: datetime | None) -> History:
    """The hours that begin from `start` up to but not including `end`; by default, all."""
    if not uploads and not (start and end):
        return History(pd.Series([], pd.DatetimeIndex([], tz="UTC", name="time"), float), [])
    first = _whole_hour(start or min(upload.first_hour for upload in uploads))
    after = _whole_hour(end or max(upload.last_hour for upload in uploads) + HOUR)
    mw = np.full(max((after - first) // HOUR, 0), np.nan)
    showing = []
    for upload in sorted(uploads, key=lambda upload: -upload.id):
        offset = (upload.first_hour - first) // HOUR
        values = np.frombuffer(zlib.decompress(upload.packed_mw), _STORED_AS)[max(-offset, 0) :]
        place = mw[max(offset, 0) :][: len(values)]
        values = values[: len(place)]
        shows = np.isnan(place) & ~np.isnan(values)
        place[shows] = values[shows]
        if shows.any():
            showing.append(upload.id)
    hours = pd.date_range(first, periods=len(mw), freq="h", unit="s", name="time")
    return History(pd.Series(mw, hours), sorted(showing))


def _whole_hour(moment: datetime) -> pd.Timestamp:
    return pd.Timestamp(moment).tz_convert("UTC").ceil("h")
