from datetime import date

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from app.studies.assembly.series import OutageLog
from app.studies.calendar import Span
from app.studies.settings import StudySettings

SETTINGS = StudySettings(method="adequacy", delivery_year="2026/27", timezone="UTC")
DAY = Span(date(2026, 7, 1), date(2026, 7, 1), SETTINGS)
MIDNIGHT = pd.Timestamp("2026-07-01T00:00Z")
minutes = st.integers(-200, 1600)


@given(st.lists(st.tuples(minutes, minutes).map(sorted), min_size=1, max_size=4))
def test_each_hour_loses_the_mean_of_its_minutes(spells):
    times = {
        name: MIDNIGHT + pd.to_timedelta(values, unit="min")
        for name, values in zip(("start", "end"), zip(*spells, strict=True), strict=True)
    }
    log = OutageLog(pd.DataFrame({"resource": "G", **times, "unavailable_mw": 6.0}), DAY)
    by_hour, by_minute = np.zeros(24), np.zeros(24 * 60)
    if found := log.of("G", {"": 1}):
        for start, end, mw in zip(*vars(found).values(), strict=True):
            by_hour[start:end] += mw
    for start, end in spells:
        by_minute[max(start, 0) : max(end, 0)] += 6
    np.testing.assert_allclose(by_hour, by_minute.reshape(24, 60).mean(axis=1), atol=1e-9)
