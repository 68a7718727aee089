from app.interconnection_rights import watch
from app.interconnection_rights.evidence import Case
from tests.app.fleet import PROVIDER, ok, register, turbine, wind
from tests.app.interconnection_rights.history import record_tests, summer_hours, upload_summer


def warned(client, **params):
    page = ok(client.get("/v1/cir-warnings", params={"year": 2026, **params}))
    fields = "status", "required_mw", "at_risk_mw"
    return {item["resource_id"]: tuple(item[name] for name in fields) for item in page["items"]}


def test_saved_warnings_follow_new_evidence(planner, database, client_for):
    others = turbine("THIN", provider="Other Power")
    register(planner, turbine("SAFE"), turbine("SHORT"), others, turbine("SILENT"), wind())
    record_tests(database, "SAFE", {2024: 200})
    record_tests(database, "SHORT", {2023: 200, 2024: 190, 2025: 195})
    record_tests(database, "THIN", {2025: 150})
    upload_summer(planner, "WIND", 2024, summer_hours(31))
    passing = upload_summer(planner, "WIND", 2025, summer_hours(35))
    expected = {"SHORT": ("at_risk", "200", "5"), "THIN": ("unproven", "200", "50")}
    assert warned(planner) == expected

    with database.writing() as session:
        watch.save(session, 2026, ["SAFE", "SHORT", "THIN", "WIND"])
    assert warned(planner) == expected
    assert (
        list(warned(planner, limit=1))
        == list(warned(client_for("provider", PROVIDER)))
        == ["SHORT"]
    )

    record_tests(database, "SHORT", {2026: 200})
    path = f"/v1/hourly-output/uploads/{passing['id']}/withdrawal"
    ok(planner.post(path, json={"reason": "Another plant's"}))
    assert warned(planner) == {"THIN": expected["THIN"], "WIND": ("unproven", "35", "4")}
    silent = ok(planner.get("/v1/resources/SILENT/cir-outlook"))
    assert (silent["status"], silent["required_mw"]) == ("unproven", "200")


def test_a_test_saves_the_outlook_so_that_the_fleets_view_evaluates_nothing(
    planner, database, monkeypatch
):
    register(planner, turbine())
    with database.session() as session:
        year = watch.coming_summer(session)
    record_tests(database, "CT", {year - 2: 190, year - 1: 180})
    monkeypatch.delattr(Case, "attempt")
    assert warned(planner, year=year) == {"CT": ("at_risk", "200", "10")}
