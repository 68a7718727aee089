"""Walks the whole contract, so that a new route cannot be left open."""

import gzip
import io
import zipfile

import sqlalchemy as sa
from fastapi.routing import iter_route_contexts

from app.database.tables import Base, OfResource
from app.web.routing import GuardedRoute
from tests.app.fleet import PROVIDER, factor, register, wind
from tests.app.web.operations import MARKS, operations_of, populate

OPEN = {"/healthz", "/readyz", "/metrics"}
# What a market needs. Compliance records, studies' inputs and keys are none of its business.
MARKET_TAGS = {
    *("Accreditation", "Auctions", "Contested readings", "Decisions", "Factors", "Offers"),
    *("Postings", "Resources", "Rules"),
}
PLANNERS_TAGS = {
    *("Accreditation", "Auctions", "Contested readings", "Hydro control", "Jobs", "Postings"),
    *("Resources", "Studies"),
}
JUDGEMENTS = (
    *("allocations", "answer", "clearing", "closings", "determinations", "entries", "hourly-load"),
    *("orders", "records", "review", "runs", "summers", "validation"),
)


def expected(operation, role):
    """Whether a role gets in, by the roles' duties alone. None leaves it to the route."""
    tag = operation.spec["tags"][0]
    if role == "admin":
        return True
    if role == "auditor":
        return not operation.writes if operation.writes or operation.method == "GET" else None
    if tag == "Keys" or (tag == "Contested readings" and operation.writes):
        return False
    if role == "planner":
        return True
    if "aucap-factor" in operation.path or operation.path.endswith(("lineage", "audit/head")):
        return not operation.writes
    if role == "exchange" and (operation.writes or tag not in MARKET_TAGS):
        return False
    if operation.writes and (tag in PLANNERS_TAGS or operation.path.endswith(JUDGEMENTS)):
        return False
    own_record = operation.method == "GET" and operation.path.startswith("/v1/resources")
    return True if role == "provider" and own_record else None


def guarded(application):
    return [each for each in operations_of(application.openapi()) if each.path not in OPEN]


def test_every_route_is_guarded_or_known_to_be_open(application):
    unguarded = {
        route.path
        for route in iter_route_contexts(application.routes)
        if (route.path or "").startswith("/v1") or getattr(route, "include_in_schema", False)
        if not isinstance(route.original_route, GuardedRoute)
    }
    assert unguarded == OPEN


def test_no_route_answers_without_a_key(application, client_for):
    with client_for() as client:
        statuses = {str(each): each.send(client).status_code for each in guarded(application)}
    assert statuses == dict.fromkeys(statuses, 401)


def test_every_role_gets_into_its_own_routes_and_no_others(application, client_for):
    wrong = []
    for role in "admin", "planner", "provider", "exchange", "auditor":
        with client_for(role, PROVIDER if role == "provider" else None) as client:
            for operation in guarded(application):
                # An unknown parameter is refused just after the role check, so nothing is run.
                status = operation.send(client, {"knock": 1}).status_code
                admitted = {422: True, 403: False}[status]
                documented = role in operation.spec["x-roles"]
                if admitted != documented or expected(operation, role) not in (None, admitted):
                    wrong.append(f"{role}: {operation} gave {status}")
    assert wrong == []


def test_every_table_about_resources_is_narrowed_to_its_provider(database):
    for model in (mapper.class_ for mapper in Base.registry.mappers):
        if "resource_id" in model.__table__.c and hasattr(model, "recorded_by"):
            assert issubclass(model, OfResource), model


def aims(operation, record_ids, decision_id):
    """Path values that name the other provider's resources, records and decision."""
    if operation.path.startswith("/v1/decisions/{id}"):
        return [{"id": decision_id}]
    numbered = [name for name, value in operation.examples("path").items() if value == 1]
    if numbered and "{id}" not in operation.path:
        return [{numbered[0]: record_id} for record_id in record_ids]
    if operation.path.endswith(".{format}"):
        return [{"format": "csv"}, {"format": "xlsx"}]
    return operation.variants()[:1]


def readable(response):
    if response.content.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(response.content)) as archive:
            return str([archive.read(name) for name in archive.namelist()])
    packed = response.content.startswith(b"\x1f\x8b")
    return gzip.decompress(response.content).decode() if packed else response.text


def test_a_provider_sees_and_changes_nothing_of_another(application, database, client_for):
    with client_for("planner") as planner:
        record_ids = populate(planner, database)
        register(planner, wind("OURS", provider="Rival Energy"))
        accredited = factor(planner, "WIND-1")
    record_ids.append(accredited["id"])
    owner, rival = client_for("provider", PROVIDER), client_for("provider", "Rival Energy")
    newest = sa.text("SELECT last_value FROM record_ids")
    with database.engine.connect() as connection:
        newest_before = connection.scalar(newest)

    leaks, shown_to_owner = [], set()
    with rival:
        for operation in guarded(application):
            if "provider" not in operation.spec["x-roles"]:
                continue
            for values in aims(operation, record_ids, accredited["decision_id"]):
                response = operation.send(rival, **values)
                if response.is_success and any(mark in readable(response) for mark in MARKS):
                    leaks.append(f"{operation} {values}")
                elif response.is_success and "id" in values:
                    leaks.append(f"{operation} {values} admits that it exists")
    with owner:
        for operation in guarded(application):
            if operation.method == "GET" and "WIND-1" in operation.send(owner).text:
                shown_to_owner.add(operation.path)

    assert leaks == []
    assert len(shown_to_owner) > 10, "the walk must have had something to find"
    with database.engine.connect() as connection:
        assert connection.scalar(newest) == newest_before


def test_a_request_without_a_good_key_is_refused_before_its_body_is_read(client_for):
    for header in "Bearer", "Bearer aucap_wrong", "Basic abc", "Bearer it's":
        headers = {"Authorization": header, "Content-Type": "application/json"}
        response = client_for().post("/v1/resources", content="{not json", headers=headers)
        assert response.status_code == 401
        assert response.headers["content-type"] == "application/problem+json"
        assert response.headers["www-authenticate"] == "Bearer"
