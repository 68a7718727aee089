import io
import json

import pytest
from fastapi import UploadFile

from app.errors import InvalidInputError
from app.files.sources import Upload
from app.settings import Settings
from app.web import turnstile
from app.web.requests import parse_json
from app.web.turnstile import TooManyRequestsError, Turnstile
from app.web.uploads import uploaded
from tests.app.fleet import ok, register, wind

JSON = {"Content-Type": "application/json"}


def refusal(response, status):
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    return response.json()["detail"]


def test_a_body_beyond_its_limit_is_refused_whether_or_not_it_states_its_size(application, planner):
    application.state.turnstile = Turnstile(Settings(max_json_bytes=300, max_body_bytes=2000))
    body = json.dumps(wind()).encode()
    for content in body.ljust(301), iter([body, b" " * 301]):
        assert "300" in refusal(planner.post("/v1/resources", content=content, headers=JSON), 413)
    ok(planner.post("/v1/resources", content=body.ljust(300), headers=JSON))
    assert "2,000" in refusal(planner.post("/v1/hourly-load", files={"file": b"1" * 2000}), 413)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"[" * 33 + b"]" * 33, "more than 32 deep"),
        (b'{"a":' * 100_000, "more than 32 deep"),
        (b'{"a": NaN}', "NaN is not a number"),
        (b"[-Infinity]", "Infinity is not a number"),
        (b"9" * 5000, "too long"),
        (b"1e" + b"9" * 30, "too long"),
        (b'{"a": 1, "a": 2}', "'a' is given twice"),
        (b'{"a": ["x", "\\u0000"]}', r"body.a.1: text cannot hold U\+0000"),
        (b'{"\\ud800": 1}', r"body: text cannot hold U\+D800"),
        (b'"\xed\xb0\x80"', r"U\+DC00"),
        (b'"\xff"', "not JSON"),
        (b'{"a": ', "not JSON"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_json_that_no_route_could_use_is_refused_with_its_cause(body, cause):
    with pytest.raises(InvalidInputError, match=cause):
        parse_json(body)


def test_an_upload_takes_the_operators_limit_and_a_printable_name(monkeypatch):
    monkeypatch.setenv("AUCAP_MAX_UNPACKED_BYTES", "500")
    file = UploadFile(io.BytesIO(b"a,b"), filename="lo\x00ad\x1b.csv")
    assert uploaded(file) == Upload("load.csv", b"a,b", 500)


def test_json_at_the_limits_is_read():
    assert parse_json(b"[" * 32 + b"]" * 32)
    assert parse_json(b'"\\ud83d\\udd0b"') == "\N{BATTERY}"


def test_odd_text_numbers_and_dates_are_refused_by_name_and_store_nothing(planner):
    odd = {
        "name": ["a\x00", "\ud800"],
        "id": [".."],
        "cir_mw": ["NaN", "Infinity", "1e-999999999", "1e999999999", True],
        "effective_from": ["0001-01-01", "9999-12-31", "2026-02-30", 0, "86400"],
    }
    for field, values in odd.items():
        for value in values:
            body = json.dumps(wind(**{field: value}))
            assert field in refusal(planner.post("/v1/resources", content=body, headers=JSON), 422)
    assert ok(planner.get("/v1/resources"))["items"] == []

    register(planner, wind(cir_mw="0e-999999999"))
    assert ok(planner.get("/v1/resources/WIND"))["cir_mw"] == "0"
    for address, cause in {
        "/v1/decisions/a%00": "NUL",
        "/v1/resources?cursor=%00": "NUL",
        "/v1/resources?knownat=2026-01-01": "known_at",
        "/v1/resources?known_at=2026": "known_at",
        "/v1/resources?known_at=0001-01-01T00:00:00%2B14:00": "known_at",
        "/v1/resources?known_at=9999-12-31T23:59:59-12:00": "known_at",
    }.items():
        assert cause in refusal(planner.get(address), 422)
    refusal(planner.get("/v1/resources/%ED%A0%80"), 404)


def test_a_key_beyond_its_rate_is_refused_and_no_other_is(application, client_for, monkeypatch):
    application.state.turnstile = Turnstile(
        Settings(max_request_burst=3, max_requests_per_second=1)
    )
    hasty, patient = client_for("exchange"), client_for("exchange")
    monkeypatch.setattr(turnstile, "monotonic", lambda: 1e9)
    statuses = [hasty.get("/v1/resources").status_code for _ in range(4)]
    assert statuses == [200, 200, 200, 429]
    assert hasty.get("/v1/resources").headers["retry-after"] == "1"
    ok(patient.get("/v1/resources"))
    monkeypatch.setattr(turnstile, "monotonic", lambda: 1e9 + 1)
    assert [hasty.get("/v1/resources").status_code for _ in range(2)] == [200, 429]


def test_unknown_keys_share_one_allowance_that_passes_a_burst_of_ten_thousand(monkeypatch):
    monkeypatch.setattr(turnstile, "monotonic", lambda: 1e9)
    gate = Turnstile()
    gate.recognise("good")
    for number in range(10_000):
        gate.count(f"made up {number}")
    with pytest.raises(TooManyRequestsError):
        gate.count("one more")
    gate.count("good")


def test_json_sent_as_a_form_is_told_which_header_it_lacks(planner):
    as_curl_sends_it = {"Content-Type": "application/x-www-form-urlencoded"}
    response = planner.post("/v1/resources", content='{"id": "A"}', headers=as_curl_sends_it)
    assert response.status_code == 422
    assert "Content-Type: application/json" in response.json()["detail"]


def test_a_year_with_a_slash_in_a_path_is_told_how_to_write_it(planner):
    response = planner.get("/v1/delivery-years/2026/27/aucap-factors")
    assert response.status_code == 404
    assert "2026-27" in response.json()["detail"]
