"""Summers for tests to judge."""

from app.capability_tests.models import RecordedSummer
from tests.app.fleet import ok
from tests.app.hourly_output.uploads import upload_output

SUMMER_DAYS = 92


def record_tests(database, resource_id, results, component=0):
    """Corrected MW by year. None is a summer on record as having no test."""
    with database.writing() as session:
        session.add_all(
            RecordedSummer(
                resource_id=resource_id, component=component, year=year, corrected_mw=mw, source="t"
            )
            for year, mw in results.items()
        )


def summer_hours(mw, night_mw=0):
    """`mw` from 10:00 to 22:00 of each day."""
    return ([night_mw] * 10 + [mw] * 12 + [night_mw] * 2) * SUMMER_DAYS


def upload_summer(client, resource_id, year, hours, **options):
    return ok(upload_output(client, resource_id, f"{year}-06-01", hours, **options), 201)


def run(client, year=2026, **body):
    body = {"year": year, "decided_on": f"{year}-10-15", **body}
    return ok(client.post("/v1/cir-retention-runs", json=body))


def found(done):
    return {
        item["resource_id"]: (item["status"], item["retained_cir_mw"]) for item in done["items"]
    }


def rights(client, resource_id, on):
    return ok(client.get(f"/v1/resources/{resource_id}/cirs", params={"on": on}))


def enter(client, resource_id, kind, effective_on, **fields):
    body = {"kind": kind, "effective_on": effective_on, **fields}
    return ok(client.post(f"/v1/resources/{resource_id}/cir-entries", json=body), 201)
