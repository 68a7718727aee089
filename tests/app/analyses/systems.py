"""Studies small enough to work out by hand."""

import pandas as pd

from app.studies.folder import read_study
from tests.app.studies.folders import day, hourly, plant, write

MARGINAL = {
    "method": "marginal",
    "load_error": 0.03,
    "draws": 1000,
    "increment_mw": 0.01,
    "loss_tolerance_mw": 0,
}


def study(folder, *args, **kwargs):
    return read_study(write(folder, *args, **kwargs))


def firm(name="G", mw=100, **facts):
    return plant(name, "nuclear", mw, **{"cir_mw": mw, **facts})


def store(name, mw, mwh, **facts):
    rights = {"cir_mw": mw, "mfo_mw": mw}
    return plant(name, "battery", mw, energy_mwh=mwh, efficiency=1, **rights, **facts)


def noon_peaks(first_day, peaks_mw):
    """A day for each peak, at 50 MW in its other hours."""
    return hourly(first_day, load_mw=[mw for peak in peaks_mw for mw in day(50, {12: peak})])


def whole_day_out(name, date, mw):
    end = (pd.Timestamp(date) + pd.Timedelta(days=1)).date()
    return {"resource": name, "start": f"{date} 00:00", "end": f"{end} 00:00", "unavailable_mw": mw}


def one_bin(*spans):
    """Weather in which any day may stand for any other. A span is a first day and a count."""
    dates = [d for first, days in spans for d in pd.date_range(first, periods=days).date]
    return pd.DataFrame({"date": dates, "bin": "all"})


def eue(figures):
    return figures.system["eue_mwh"].mean
