"""Puts the survey of a file into words."""

from collections.abc import Iterator

import pandas as pd

from app.files.columns import Column
from app.files.faults import printable
from app.files.hourly import Hourly
from app.files.service import GROUP, Survey


def lines(file: str, survey: Survey) -> list[str]:
    kind = "an hourly series" if survey.series else "a table"
    said = [f"{file}: {survey.layout or kind}", f"Read as: {'; '.join(survey.notes)}"]
    said.append(_span(survey.series) if survey.series else f"Rows: {len(survey.frame):,}")
    said.append("Columns:")
    said += [f"  {_summary(column, survey.frame[column.name])}" for column in survey.columns]
    if survey.series:
        said += _findings(survey.series)
    return [printable(line) for line in said]


def _span(series: Hourly) -> str:
    times = series.frame.index
    span = f"Span: {len(times):,} hours, beginning {times.min():%Y-%m-%dT%H:%MZ}"
    span += f" to {times.max():%Y-%m-%dT%H:%MZ}"
    if GROUP in series.frame:
        span += f", in {series.frame[GROUP].nunique():,} scenarios"
    site = ", ".join(f"{name} {value:g}" for name, value in series.site.items())
    return f"{span}, at {site}" if site else span


def _summary(column: Column, cells: pd.Series) -> str:
    known = cells.dropna()
    if known.empty:
        return f"{column.name}: all blank"
    if column.kind == "text":
        values = f"text, {known.nunique():,} different"
    elif column.kind in ("date", "instant"):
        values = f"{known.min()} to {known.max()}"
    else:
        low, middle, high = known.astype(float).quantile([0, 0.5, 1])
        values = f"{low:,.10g} to {high:,.10g}, median {middle:,.10g}"
    blanks = len(cells) - len(known)
    return f"{column.name}: {values}" + (f", {blanks:,} blank" if blanks else "")


def _findings(series: Hourly) -> Iterator[str]:
    yield f"Gaps: {len(series.gaps) or 'none'}"
    for gap in series.gaps:
        yield f"  row {gap.row}: {gap}{'; filled' if gap.filled else ''}"
    yield f"Wild values and spikes in loads: {len(series.outliers) or 'none'}"
    for outlier in series.outliers:
        yield f"  row {outlier.row}: {outlier}{'; dropped' if outlier.dropped else ''}"
