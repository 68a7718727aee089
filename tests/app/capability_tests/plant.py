"""A turbine whose curve falls 0.5 MW a degree, rated at 92 F, and the tests that it submits."""

from tests.app.fleet import ok

CURVE = {
    "condition": "dry_bulb_f",
    "points": [{"at": 50, "output_mw": 225}, {"at": 110, "output_mw": 195}],
}


def rate(client, resource_id="CT", last_year=2024, **changes):
    """The fifteen dry bulbs run from 85 to 99 F."""
    peaks = [
        {"day": f"{last_year - back}-07-20", "readings": {"dry_bulb_f": 85 + back}}
        for back in range(15)
    ]
    body = {
        "season": "summer",
        "weather_source": "Plant",
        "peaks": peaks,
        "curves": [CURVE],
        "determined_on": f"{last_year + 1}-06-01",
    }
    return ok(client.post(f"/v1/resources/{resource_id}/site-conditions", json=body | changes), 201)


def plan(resource_id="CT", day="2025-07-20", hours=1, **changes):
    return {
        "resource_id": resource_id,
        "season": "summer",
        "plant_timezone": "America/New_York",
        "start": f"{day}T12:00",
        "end": f"{day}T{12 + hours}:00",
        "observed": {"dry_bulb_f": 92},
        "weather_source": "Plant",
        **changes,
    }


def run(net_mw, *arguments, **changes):
    return plan(*arguments, **changes) | {"output": {"gross_mw": net_mw + 2, "station_load_mw": 2}}


def submit(client, *arguments, **changes):
    return ok(client.post("/v1/capability-tests", json=run(*arguments, **changes)), 201)


def items(client, resource_id, what):
    return ok(client.get(f"/v1/resources/{resource_id}/{what}"))["items"]


def summers(client, resource_id="CT"):
    return {row["year"]: row["tested_mw"] for row in items(client, resource_id, "tested-summers")}


def withdraw(client, record, collection="capability-tests"):
    return client.post(f"/v1/{collection}/{record['id']}/withdrawal", json={"reason": "An error"})
