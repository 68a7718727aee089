"""Cuts stored hourly output and load into the whole days that the control test reads."""

from collections.abc import Sequence
from datetime import date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import pandas as pd

from app.database.session import Session
from app.hourly_output import service as hourly
from app.hourly_output.packing import exact


def whole_days(
    session: Session, resource_id: str, dates: Sequence[date], timezone: str
) -> tuple[list[dict[str, Any]], list[int]]:
    """Those of the dates with no gap in either series, and the ids of the uploads behind them."""
    zone = ZoneInfo(timezone)
    start = datetime.combine(dates[0], time(), zone)
    end = datetime.combine(dates[-1] + timedelta(days=1), time(), zone)
    output, load = hourly.output(session, resource_id, start, end), hourly.load(session, start, end)
    hours = pd.DataFrame({"output_mw": output.mw, "load_mw": load.mw}).tz_convert(zone)
    hours["date"] = pd.DatetimeIndex(hours.index).date
    days = [
        {"date": day, **{name: list(map(exact, rows[name])) for name in ("output_mw", "load_mw")}}
        for day, rows in hours[hours["date"].isin(dates)].groupby("date")
        if not rows.isna().to_numpy().any()
    ]
    return days, [*output.upload_ids, *load.upload_ids]
