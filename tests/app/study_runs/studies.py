"""Tiny studies, and a worker's work done in the test's own process."""

import io
import zipfile

import yaml

from app.jobs import process
from tests.app.fleet import ok
from tests.app.studies.folders import day, hourly


def coal(id, mw=100, **facts):
    """Out a twentieth of the time."""
    unit = {"technology": "steam", "fuel": "coal", "capability_mw": mw, "mttf_h": 190, "mttr_h": 10}
    return {"id": id, "components": [unit], "cir_mw": mw, "mfo_mw": mw, **facts}


def zip_of(folder, within="my study/"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in folder.iterdir():
            archive.write(path, within + path.name)
    return stream.getvalue()


def post_folder(client, folder, **fields):
    return client.post("/v1/studies", data=fields, files={"folder": ("s.zip", zip_of(folder))})


def post_study(client, settings=None, fields=None, **tables):
    """A study of the registry. The load is a flat 150 MW for a day, unless it is None."""
    tables = {"load": hourly(load_mw=day(150))} | tables
    base = {"method": "adequacy", "delivery_year": "2026/27", "draws": 2}
    files = {
        name: (f"my {name}.csv", table.to_csv(index=False))
        for name, table in tables.items()
        if table is not None
    }
    data = {"settings": yaml.safe_dump(base | (settings or {})), **(fields or {})}
    return client.post("/v1/studies", data=data, files=files)


def finished(database, client, response):
    """The study of a response, and its result."""
    study = ok(response, 202)
    process.execute(database, study["job"]["id"])
    return study, ok(client.get(f"/v1/studies/{study['id']}/result"))
