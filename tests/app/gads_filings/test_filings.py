from tests.app.fleet import PROVIDER, ok, register, turbine

FILINGS = "/v1/resources/CT/gads-filings"


def test_months_are_on_time_late_or_taken_as_forced_outages(planner, client_for):
    register(planner, turbine())
    owner = client_for("provider", PROVIDER)
    june = {"month": "2025-06", "filed_on": "2025-07-20"}
    assert owner.post(FILINGS, json=june).status_code == 403
    assert ok(planner.post(FILINGS, json=june), 201)["status"] == "on_time"
    assert ok(owner.post(FILINGS, json={"month": "2025-06"}))["status"] == "on_time"  # a revision
    for month in "2025-07", "2025-08":
        filing = ok(owner.post(FILINGS, json={"month": month}))
        assert filing["status"] == "late"
    ok(owner.post(f"/v1/gads-filings/{filing['id']}/withdrawal", json={"reason": "The wrong unit"}))
    for month in "2199-01", "2025-13", "2024-01":
        assert owner.post(FILINGS, json={"month": month}).status_code == 422

    months = ok(owner.get("/v1/resources/CT/delivery-years/2025-26/gads-months"))["items"]
    assert [month["status"] for month in months[:3]] == ["on_time", "late", "missing"]
    assert [month["assumed_forced_outage"] for month in months[:3]] == [False, False, True]
