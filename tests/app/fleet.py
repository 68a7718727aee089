"""Small invented resources and postings for tests to start from."""

from datetime import date

from app.accreditation import service as accreditation
from app.postings.models import Posting
from rules import DeliveryYear, rulebook_for

PROVIDER = "Example Power"


def wind(id="WIND", **changes):
    components = [{"technology": "onshore_wind", "capability_mw": 100}]
    facts = {"components": components, "mfo_mw": 100, "cir_mw": 35}
    return {"id": id, "provider": PROVIDER, **facts, **changes}


def turbine(id="CT", **changes):
    components = [{"technology": "combustion_turbine", "fuel": "natural_gas", "capability_mw": 200}]
    facts = {"components": components, "mfo_mw": 220, "cir_mw": 200}
    return {"id": id, "provider": PROVIDER, **facts, **changes}


def battery(id="BATTERY", **changes):
    store = {"technology": "battery", "capability_mw": 50, "energy_mwh": 300, "efficiency": "0.85"}
    facts = {"components": [store], "duration_hours": 4, "mfo_mw": 50, "cir_mw": 50}
    return {"id": id, "provider": PROVIDER, **facts, **changes}


def ok(response, status=None):
    """The body of a response that must have succeeded."""
    assert response.status_code == status if status else response.is_success, response.text
    return response.json()


def register(client, *resources):
    for resource in resources:
        ok(client.post("/v1/resources", json=resource), 201)


def post_ratings(database, year="2026/27", **class_ratings):
    """Post a table of ratings, and accredit everyone with an assumed adjustment of 1."""
    year = DeliveryYear.parse(year)
    with database.writing() as session:
        posting = Posting(
            delivery_year=year,
            status="preliminary",
            posted_on=date(2022, 1, 1),
            title="A test table",
            source="unverified",
            rulebook=rulebook_for(year).id,
            class_ratings={name: str(rating) for name, rating in class_ratings.items()},
        )
        session.add(posting)
        accreditation.refresh(session, years=[year])


def factor(client, resource_id, year="2026-27", **params):
    return ok(client.get(f"/v1/delivery-years/{year}/aucap-factors/{resource_id}", params=params))
