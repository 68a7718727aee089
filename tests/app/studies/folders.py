"""Small study folders, written as a person would write them."""

import pandas as pd
import yaml

from app.studies.folder import read_study
from app.studies.run import run_study

DAY = "2026-07-01"
PERFECT = {"id": "G", "technology": "nuclear", "capability_mw": 100}


def hourly(first_day=DAY, **columns):
    """Columns against clock hours with no offset."""
    frame = pd.DataFrame(columns)
    times = pd.date_range(first_day, periods=len(frame), freq="h")
    return frame.assign(time=times.strftime("%Y-%m-%d %H:%M"))[["time", *columns]]


def day(base, peaks=None):
    """24 values: `base`, but for the hours that `peaks` names."""
    return [(peaks or {}).get(hour, base) for hour in range(24)]


def write(folder, resources=(PERFECT,), load=None, settings=None, **tables):
    """A table is a frame or a list of rows. A list of numbers is the load from `DAY` on."""
    load = day(90) if load is None else load
    tables |= {"resources": resources, "load": hourly(load_mw=load) if type(load) is list else load}
    base = {"format": 1, "name": "Test", "method": "adequacy", "delivery_year": "2026/27"}
    folder.mkdir(parents=True, exist_ok=True)
    text = yaml.safe_dump(base | {"draws": 2} | (settings or {}), sort_keys=False)
    (folder / "study.yaml").write_text(text)
    for name, table in tables.items():
        frame = (
            table if isinstance(table, pd.DataFrame) else pd.DataFrame(list(table), dtype=object)
        )
        frame.to_csv(folder / f"{name}.csv", index=False)
    return folder


def result_of(folder, *args, **kwargs):
    return run_study(read_study(write(folder, *args, **kwargs))).to_json()


def eue_of(folder, *args, **kwargs):
    return result_of(folder, *args, **kwargs)["eue_mwh"]["mean"]


def plant(name, technology, mw, /, **facts):
    return {"id": name, "technology": technology, "capability_mw": mw, **facts}


def battery(mw, mwh, name="B", **facts):
    return plant(name, "battery", mw, **{"energy_mwh": mwh, "efficiency": 1, **facts})


def outage(name, start, end, mw, **more):
    """`start` and `end` are clock times of `DAY`."""
    times = {"start": f"{DAY} {start}", "end": f"{DAY} {end}"}
    return {"resource": name, **times, "unavailable_mw": mw, **more}


def thermal_fleet(count=10, mw=20):
    """Coal units that are each out a twentieth of the time."""
    facts = {"fuel": "coal", "cir_mw": mw, "mttf_h": 190, "mttr_h": 10}
    return [plant(f"C{number}", "steam", mw, **facts) for number in range(count)]
