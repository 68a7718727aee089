"""Hourly files for tests to upload."""

import pandas as pd


def csv_of(start, values, column="output_mw"):
    """Consecutive hours from `start`, Eastern. A value of None is a blank."""
    hours = pd.date_range(start, periods=len(values), freq="h", tz="America/New_York")
    cells = ("" if value is None else value for value in values)
    rows = (f"{hour.isoformat()},{cell}" for hour, cell in zip(hours, cells, strict=True))
    return "\n".join([f"time,{column}", *rows])


def upload_output(client, resource_id, start, values, **options):
    files = {"file": ("output.csv", csv_of(start, values))}
    return client.post(f"/v1/resources/{resource_id}/hourly-output", files=files, params=options)


def upload_load(client, start, values):
    files = {"file": ("load.csv", csv_of(start, values, "load_mw"))}
    return client.post("/v1/hourly-load", files=files)
