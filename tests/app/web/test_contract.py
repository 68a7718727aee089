import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode
from schemathesis.specs.openapi import checks

from tests.app.web.operations import example_of, operations_of, populate

CONFORMANCE = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]


def test_every_route_has_a_summary_a_description_and_an_example(application):
    lacking = []
    for operation in operations_of(application.openapi()):
        lacking += [
            f"{operation}: {part}"
            for part in ("summary", "description")
            if not operation.spec.get(part)
        ]
        required = [parameter for parameter in operation.parameters if parameter["required"]]
        lacking += [
            f"{operation}: an example of {place.get('name', 'the body')}"
            for place in (*required, *operation.bodies.values())
            if example_of(place) is None
        ]
    assert lacking == []


def test_a_client_generator_finds_a_name_for_every_schema_and_a_schema_for_every_answer(
    application,
):
    document = application.openapi()
    titles = [schema["title"] for schema in document["components"]["schemas"].values()]
    assert len(set(titles)) == len(titles)
    for operation in operations_of(document):
        for answer in operation.spec["responses"].values():
            assert all(body.get("schema") for body in answer.get("content", {}).values()), operation


def test_examples_and_generated_requests_get_answers_that_keep_the_contract(
    application, database, client_for
):
    schema = schemathesis.openapi.from_asgi("/openapi.json", application)
    with client_for("planner") as planner:
        populate(planner, database)
    with client_for("admin") as client:
        for operation in operations_of(application.openapi()):
            described = schema[operation.path][operation.method]
            if not operation.writes:
                case = described.Case(path_parameters=operation.examples("path"))
                case.validate_response(operation.send(client), checks=CONFORMANCE)
            fuzz(client, described)
        assert client.get("/v1/keys").is_success, "the run must not have revoked its own key"


def fuzz(client, operation):
    @settings(max_examples=2, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(operation.as_strategy(generation_mode=GenerationMode.POSITIVE))
    def answers(case):
        key = {"Authorization": client.headers["authorization"]}
        case.call_and_validate(headers=key, checks=CONFORMANCE)

    answers()
