from app.capability_tests.summers import summer_results
from tests.app.capability_tests.plant import items, plan, rate, run, submit, summers, withdraw
from tests.app.fleet import PROVIDER, battery, ok, register, turbine, wind


def together(client, *tests):
    return ok(client.post("/v1/capability-tests/together", json={"tests": tests}))["items"]


def test_a_test_is_corrected_judged_and_can_be_replayed(planner, client_for):
    register(planner, turbine())
    site, owner = rate(planner), client_for("provider", PROVIDER)

    test = submit(owner, 203, observed={"dry_bulb_f": 82})

    assert (test["status"], test["corrected_mw"], test["shortfall_mw"]) == ("failed", "198", "2")
    decision = ok(planner.get(f"/v1/decisions/{test['decision_id']}"))
    assert site["id"] in decision["fact_ids"]
    assert ok(planner.post(f"/v1/decisions/{test['decision_id']}/replay"))["matches"]

    better = submit(owner, 201)
    assert summers(owner) == {2025: "201"}
    assert withdraw(owner, better).status_code == 403
    ok(withdraw(planner, better))
    assert withdraw(planner, better).status_code == 409
    assert summers(owner) == {2025: "198"}


def test_a_refusal_gives_every_reason_and_a_plan_gets_the_same(planner):
    register(planner, turbine())
    rate(planner)
    faulty = {
        "day": "2025-06-10",
        "end": "2025-06-10T12:30",
        "observed": {"dry_bulb_f": 60},
        "weather_source": "Airport",
    }

    checked = ok(planner.post("/v1/capability-tests/check", json=plan(**faulty)))
    assert items(planner, "CT", "capability-tests") == []
    test = submit(planner, 220, **faulty)

    assert test["status"] == "refused"
    assert test["reasons"] == checked["reasons"]
    for reason, words in zip(test["reasons"], ["must run 1 h", "32 F", "source"], strict=True):
        assert words in reason
    assert summers(planner) == {}, "a refused test does not make the summer a failed one"


def test_impossible_tests_store_nothing(planner, client_for):
    register(planner, turbine(), wind())
    owner, stranger = client_for("provider", PROVIDER), client_for("provider", "Another")
    for client, body, status, words in [
        (owner, run(200, day="2100-07-20"), 422, "not been run"),
        (owner, run(200, day="2024-07-20"), 422, "Manual 21"),
        (owner, run(200, end="2025-07-20T11:00"), 422, "after start"),
        (owner, run(200, plant_timezone="Eastern"), 422, "time zone"),
        (owner, run(200, day="2026-03-08", start="2026-03-08T02:30"), 422, "02:30"),
        (owner, run(200, component=1), 422, "component"),
        (owner, run(200, "WIND"), 422, "no component"),
        (owner, run(200, submitted_on="2025-08-01"), 403, "planner"),
        (stranger, run(200), 404, "no resource"),
    ]:
        response = client.post("/v1/capability-tests", json=body)
        assert (response.status_code, words in response.text) == (status, True), response.text
    assert items(planner, "CT", "capability-tests") == []


def test_a_hybrids_store_is_tested_as_it_would_be_alone(planner, database):
    components = wind()["components"] + battery()["components"]
    register(planner, battery(components=components, mfo_mw=120, cir_mw=95, grid_charging=True))

    test = submit(planner, 50, "BATTERY", hours=4)

    assert (test["component"], test["claimed_mw"], test["status"]) == (1, "50", "passed")
    with database.writing() as session:
        summer = summer_results(session, ["BATTERY"])["BATTERY"][2025]
    assert (summer.tested_mw, summer.fact_ids) == ({1: 50}, [test["id"]])
    for book, tested in [("manual-21b", [False, True]), ("manual-21a-draft", [True, True])]:
        duties = items(planner, "BATTERY", f"test-duties?delivery_year=2025-26&rulebook={book}")
        assert [duty["tested"] for duty in duties] == tested


def test_the_stores_of_a_plant_test_together(planner):
    register(planner, battery("A"), battery("B"), battery("C", provider="Another"))
    for name in "ABC":
        rate(planner, name, plant="Depot", peaks=[], curves=[])

    assert submit(planner, 50, "A", hours=4)["reasons"] == [
        "It must be tested at the same time as B"
    ]
    apart = together(planner, run(50, "A", hours=4), run(50, "B", "2025-07-21", hours=4))
    assert [test["status"] for test in apart] == ["refused", "refused"]
    joint = together(planner, run(50, "A", hours=4), run(49, "B", hours=4))
    assert [test["status"] for test in joint] == ["passed", "failed"]


def test_ordered_units_test_together_on_the_days_set(planner):
    register(planner, turbine("A"), turbine("B"))
    rate(planner, "A"), rate(planner, "B")
    order = {"plant": "Station", "members": ["B", "A"], "first_day": "2025-07-01"}

    def give(notified_on, last_day):
        body = order | {"notified_on": notified_on, "last_day": last_day}
        return ok(planner.post("/v1/simultaneous-test-orders", json=body))["items"][0]

    assert give("2025-04-16", "2025-07-14")["status"] == "refused"
    assert give("2025-04-15", "2025-07-14")["status"] == "ordered"
    assert "set for" in together(planner, run(200, "A"), run(200, "B"))[0]["reasons"][0]
    extension = give("2025-07-14", "2025-07-25")
    assert submit(planner, 200, "A")["status"] == "refused"
    assert together(planner, run(200, "A"), run(200, "B"))[0]["status"] == "passed"
    assert items(planner, "B", "tested-summers")[0]["simultaneous_group"] == ["A", "B"]

    ok(withdraw(planner, extension, "simultaneous-test-orders"))
    assert submit(planner, 200, "B")["status"] == "passed"


def test_a_summer_judged_elsewhere_can_be_loaded_and_corrected(planner):
    register(planner, turbine())
    for year, mw in [(2023, None), (2024, 210), (2024, 201)]:
        body = {"year": year, "corrected_mw": mw, "source": "eGADS"}
        ok(planner.post("/v1/resources/CT/tested-summers", json=body), 201)

    assert summers(planner) == {2023: None, 2024: "201"}
