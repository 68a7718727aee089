"""Complete submissions for tests to start from."""

from tests.app.fleet import ok


def attach(client, resource_id, name="specifications.pdf", content=b"%PDF-1.7"):
    return client.post(f"/v1/resources/{resource_id}/documents", files={"file": (name, content)})


def battery_values(client, resource_id="BATTERY", **changes):
    """Of a 50 MW battery that holds 150 MWh."""
    document_id = ok(attach(client, resource_id))["id"]
    return {
        "duration_hours": 4,
        "power_mw": 50,
        "hours_at_maximum": 3,
        "energy_mwh": 150,
        "efficiency": "0.85",
        "black_start_mw": 0,
        "other_firm_mw": 0,
        "reserved_mwh": 0,
        "battery_specifications": document_id,
        "inverter_specifications": document_id,
        **changes,
    }


def submit(client, values, resource_id="BATTERY", year="2027/28", **changes):
    body = {"delivery_year": year, "valid_through": year, "in_service_on": "2020-01-01"}
    path = f"/v1/resources/{resource_id}/data-submissions"
    return client.post(path, json={**body, "values": values, **changes})


def answer(client, submission, **body):
    path = f"/v1/data-submissions/{submission['id']}/validation"
    return client.post(path, json={"valid": True, **body})
