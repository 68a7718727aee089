import csv
import io
import re
from collections import Counter
from datetime import UTC, datetime

import pytest

import rules
from app.console import differences, fact_forms, wording
from app.console.pages import fleet
from tests.app.console.visits import listed, submit, text_of
from tests.app.elections.filings import elect
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, turbine, wind
from tests.app.interconnection_rights.history import enter, record_tests

TRIAL = "/rulebooks/manual-21b/rules/installed_capacity/try"


def summers(mw):
    """Short or not, whichever summer is to come."""
    return dict.fromkeys(range(datetime.now(UTC).year - 3, datetime.now(UTC).year + 1), mw)


def rows_of(client, query=""):
    return csv.DictReader(
        io.StringIO(client.get(f"/fleet.csv?{query}").content.decode("utf-8-sig"))
    )


def bars(response):
    return re.findall(r'aria-label="((?:Nameplate|Nominated|ICAP|AUCAP): [^"]+)"', response.text)


def test_the_fleet_puts_risk_first_and_follows_new_records(visitor, planner, database, monkeypatch):
    register(planner, wind("A", name="=Ridge"), turbine("B"), turbine("C"), wind("D", cir_mw=None))
    post_ratings(database, onshore_wind="0.41", gas_ct="0.6")
    client = visitor("planner")
    assert listed(client.get("/?concern=at_risk")) == []
    record_tests(database, "B", summers(195))
    record_tests(database, "C", summers(150))

    page = client.get("/?year=2026/27&q=&provider=&elcc_class=")
    assert listed(page) == ["C", "B", "D", "A"]
    # 35 + 2 × 200 × 0.6
    for words in (
        "50 MW at risk",
        "275.0 MW",
        "Gas combustion turbine",
        "Unverified source",
        "Assumed adjustment",
    ):
        assert words in text_of(page)
    assert listed(client.get("/?concern=undetermined")) == ["D"]
    assert listed(client.get("/?q=RIDGE+example")) == ["A"]
    assert listed(client.get("/?elcc_class=gas_ct")) == ["C", "B"]
    assert "No resource matches" in text_of(client.get("/?q=%25"))

    [row] = rows_of(client, "q=ridge")
    assert (row["name"], row["aucap_mw"]) == ("'=Ridge", "35")
    assert row["ratings_source"] == "Unverified source"
    assert client.get("/fleet.xlsx").content.startswith(b"PK")

    monkeypatch.setattr(fleet, "PAGE_SIZE", 3)
    assert listed(client.get("/?page=2")) == listed(client.get("/?page=9")) == ["A"]
    assert "not a delivery year" in text_of(client.get("/?year=soon"), 422)
    assert "Unverified source" in text_of(client.get("/decisions?resource_id=A"))


def test_the_fleets_kept_counts_agree_with_the_calendar(visitor, planner, database):
    clients = visitor("auditor"), visitor("provider", PROVIDER)

    def agreed_counts():
        owed = ok(planner.get("/v1/obligations?status=overdue"))["items"]
        for client, providers in zip(clients, ([PROVIDER, "Rival"], [PROVIDER]), strict=True):
            shown = {row["resource_id"]: int(row["overdue_obligations"]) for row in rows_of(client)}
            counts = Counter(one["resource_id"] for one in owed if one["provider"] in providers)
            assert +Counter(shown) == counts
        return counts

    register(planner, turbine("A"), turbine("B"))
    assert agreed_counts().keys() == {"A", "B"}
    register(planner, turbine("C"))
    ok(planner.post("/v1/resources/A/descriptions", json=wind("A")))
    ok(planner.post("/v1/resources/B/descriptions", json=turbine("B", provider="Rival")))
    assert agreed_counts().keys() == {"C"}


def test_the_chart_names_the_cap_that_bound(visitor, planner, database):
    demand = {"id": "DR", "components": [{"technology": "demand_response", "capability_mw": 50}]}
    register(
        planner,
        wind(),
        wind("MOVING", transitional_mw=38),
        wind("SMALL", mfo_mw=80, cir_mw=80),
        wind("UNKNOWN", cir_mw=None),
        battery(duration_hours=8),
        demand,
    )
    post_ratings(database, onshore_wind="0.41", storage_8h="0.8", demand_resource="0.7")
    post_ratings(database, "2024/25", onshore_wind="0.2")
    client = visitor("auditor")

    def chart(resource_id, year="2026-27"):
        return bars(client.get(f"/resources/{resource_id}?year={year}"))

    assert chart("WIND") == [
        "Nameplate: 100.00 MW",
        "ICAP: 35.00 MW, held to CIRs from 100.00 MW",
        "AUCAP: 35.00 MW, held to CIRs from 41.00 MW",
    ]
    assert chart("MOVING")[2] == "AUCAP: 38.00 MW, held to transitional capability from 41.00 MW"
    assert chart("SMALL")[1:] == [
        "ICAP: 80.00 MW, held to Maximum Facility Output from 100.00 MW",
        "AUCAP: 32.80 MW",
    ]
    assert chart("BATTERY")[1:] == [
        "ICAP: 37.50 MW, held to stored energy from 50.00 MW",
        "AUCAP: 30.00 MW",
    ]
    assert chart("DR") == ["Nominated: 50.00 MW", "AUCAP: 35.00 MW"]
    assert chart("WIND", "2024-25")[-1] == "AUCAP: 20.00 MW"
    assert "No AUCAP for 2024/25" in text_of(client.get("/resources/DR?year=2024-25"))
    assert "cir_mw" in text_of(client.get("/resources/UNKNOWN?year=2026-27"))
    assert "Not accredited for 9998/99" in text_of(client.get("/resources/WIND?year=9998-99"))


def test_a_resource_shows_its_history(visitor, planner, database):
    register(planner, battery())
    post_ratings(database, "2027/28", storage_4h="0.5")
    first = factor(planner, "BATTERY", "2027-28")["decision_id"]
    enter(planner, "BATTERY", "surrender", "2026-03-01", mw=10)
    ok(elect(planner, duration_hours=4))
    record_tests(database, "BATTERY", {2024: 48})
    client = visitor("planner")
    text = text_of(client.get("/resources/BATTERY?year=2027-28"))
    for words in (
        "The start As described 50.00 1 Mar 2026 Surrender 40.00",
        "4-hour class 2025/26 to 2029/30",
        "2024 Summer on record Recorded 48.00",
        "25.00 Superseded",
        "What is owed",
    ):
        assert words in text
    assert "no longer current" in text_of(client.get(f"/decisions/{first}"))


def test_every_rule_can_be_read_and_tried(visitor):
    with visitor("exchange") as client:
        book = rules.shipped_rulebook("manual-21b")
        index = text_of(client.get("/rulebooks/manual-21b"))
        for name, rule in book.rules.items():
            assert rule.title in index
            for page in name, f"{name}/try":
                assert rule.title in text_of(client.get(f"/rulebooks/manual-21b/rules/{page}"))
        for path in "/rulebooks/manual-99", "/rulebooks/manual-21b/rules/nothing/try":
            assert "There is nothing here" in text_of(client.get(path), 404)


def test_a_refused_trial_keeps_what_was_typed(visitor):
    typed = {"delivery_year": "2026/27", "facts.cir_mw": '"><b>many', "facts.mfo_mw": ""}
    response = submit(visitor("auditor"), TRIAL, typed)
    assert "cir_mw must be a number" in text_of(response, 422)
    assert 'value="&#34;&gt;&lt;b&gt;many"' in response.text


def test_a_form_tells_an_empty_list_from_an_unknown_one():
    unit = {"type": "record", "fields": [{"name": "on", "type": "boolean"}]}
    inputs = [
        {"name": name, "type": "list", "item": item}
        for name, item in [("a", unit), ("b", unit), ("c", unit), ("d", {"type": "number"})]
    ]
    posted = {"facts.a[10].on": "false", "facts.a[2].on": "true", "facts.b[]": "on"}
    assert fact_forms.read(inputs, posted | {"facts.d": "1.5\r\n\r\n 2"}) == {
        "a": [{"on": True}, {"on": False}],
        "b": [],
        "d": ["1.5", "2"],
    }


def test_differences_tell_logic_from_citations():
    def book(cite, step, more=""):
        rule = (
            "{{title: T, cite: {}, inputs: {{x: number}}, steps: {{y: {}}}, outputs: [y]}}".format
        )
        text = f"rules:\n same: {rule('A', 'x')}\n cited: {rule(cite, 'x')}\n"
        text += f" changed: {rule('A', step)}\n{more and more + rule('A', 'x')}"
        return rules.Rulebook("b", {"b/rulebook.yaml": "title: B", "b/r.yaml": text})

    found = differences.between(book("A", "x"), book("B", "x + 1", " new: "))
    assert {one.name: one.kind for one in found} == {
        "changed": "changed",
        "cited": "recited",
        "new": "one_sided",
        "same": "same",
    }
    assert [(one.part, one.name) for one in found[0].changes] == [("step", "y")]


@pytest.mark.parametrize(
    ("name", "spelt"),
    [
        ("at_risk", "At risk"),
        ("dry_bulb_f", "Dry bulb, °F"),
        ("aucap_mw", "AUCAP, MW"),
    ],
)
def test_names_are_spelt_in_words(name, spelt):
    assert wording.words(name) == spelt


def test_a_figure_is_never_rounded_up_or_taken_for_zero():
    assert [wording.figure(mw) for mw in (1234.99, 0, None)] == ["1,234.9", "0.0", "–"]
