import csv
from decimal import Decimal

import pytest
from typer.testing import CliRunner

from app.postings.commands import postings
from app.postings.tables import shipped_tables
from app.study_runs.models import StoredResult
from rules import DeliveryYear
from tests.app.fleet import factor, ok, register, turbine, wind

YEAR = "/v1/delivery-years/2026-27"


def table(rating, **changes):
    heading = {"status": "preliminary", "title": "A table", "source": "unverified"}
    return {**heading, "class_ratings": {"gas_ct": rating}, **changes}


def upload(client, content):
    heading = {"status": "final", "title": "A file", "source": "secondary"}
    return client.post(
        f"{YEAR}/postings/uploads", params=heading, files={"file": ("r.csv", content)}
    )


def test_the_shipped_tables_are_the_published_figures(shared):
    shipped = {
        (str(year), table.auction, table.source, name): rating * 100
        for year, table in shipped_tables()
        for name, rating in table.class_ratings.items()
    }
    with (shared / "data/published-ratings.csv").open() as file:
        for row in csv.DictReader(file):
            key = row["delivery_year"], row["auction"], row["source"], row["elcc_class"]
            assert shipped[key] == Decimal(row["rating_percent"])


def test_pjms_tables_give_an_aucap_and_the_right_posting_for_any_day(planner):
    register(planner, wind(cir_mw=100))
    assert len(ok(planner.post("/v1/postings/from-pjm"))["postings"]) == 15
    assert ok(planner.post("/v1/postings/from-pjm"))["new_accreditations"] == 0
    assert len(ok(planner.get(f"{YEAR}/postings"))["items"]) == 2

    by_year = {"2023-24": "15", "2024-25": "21", "2025-26": "38", "2026-27": "41", "2028-29": "34"}
    assert {year: factor(planner, "WIND", year)["aucap_mw"] for year in by_year} == by_year
    posting = ok(planner.get(f"/v1/postings/{factor(planner, 'WIND')['posting_id']}"))
    assert posting["source"] == "secondary"

    def on(year, day):
        return planner.get(f"/v1/delivery-years/{year}/applicable-posting", params={"on": day})

    binding = [y for y in range(2023, 2033) if ok(on(f"{y}-{y - 1999}", "2023-01-15"))["binding"]]
    assert binding == [2023, 2025, 2026]  # as the report's introduction says
    assert ok(on("2026-27", "2023-01-15"))["posting"]["class_ratings"]["onshore_wind"] == "0.13"
    assert ok(on("2025-26", "2025-01-23"))["on_time"] is False
    assert "replaced" in on("2030-31", "2025-01-01").json()["detail"]
    assert planner.get("/v1/delivery-years/2030-31/aucap-factors/WIND").status_code == 404
    assert ok(planner.get("/v1/delivery-years/2024-25/posting-schedule"))["final"] == "on_time"


def test_a_final_posting_holds_until_it_is_withdrawn(planner):
    register(planner, turbine())
    final = ok(planner.post(f"{YEAR}/postings", json=table("0.6", status="final")), 201)
    withdrawal = f"/v1/postings/{final['postings'][0]['id']}/withdrawal"
    assert planner.post(withdrawal, json={"reason": "A slip"}).status_code == 409

    later = ok(planner.post(f"{YEAR}/postings", json=table("0.7")))
    assert "not the one that applies" in later["warnings"][0]
    assert factor(planner, "CT")["aucap_mw"] == "120"

    withdrawn = ok(planner.post(withdrawal, json={"reason": "A slip"}))
    assert withdrawn["postings"][0]["withdrawn_because"] == "A slip"
    assert factor(planner, "CT")["aucap_mw"] == "140"
    assert ok(planner.post(f"{YEAR}/postings", json=table("0.70")))["new_accreditations"] == 0


def test_a_bad_table_stores_nothing(planner):
    for body in table("60"), table("0.6", posted_on="2199-01-01"), table("0.6", rulebook="none"):
        assert planner.post(f"{YEAR}/postings", json=body).status_code == 422
    refusal = upload(planner, "elcc_class,rating\ngas_ct,0.6\ngas_ct,0.7\ncoal,83\n").json()
    assert sorted(fault["row"] for fault in refusal["faults"]) == [3, 4]
    assert upload(planner, "elcc_class,rating\n").status_code == 422
    assert ok(planner.get(f"{YEAR}/postings"))["items"] == []


def test_a_file_of_percentages_is_posted(planner):
    register(planner, turbine())
    table = "ELCC Class;Rating (percent)\nGas CT;60,5\n"
    assert "no class cole, total" in upload(planner, f"{table}cole;83\nTotal;72\n").json()["detail"]
    ok(upload(planner, table), 201)
    assert factor(planner, "CT")["aucap_mw"] == "121"


@pytest.fixture
def study_id(database):
    study = StoredResult(
        name="Two years",
        delivery_year=DeliveryYear(2026),
        rulebook="manual-21b",
        input_hash="0",
        versions={},
        result={
            "resources": {"CT": {"elcc_class": "gas_ct"}},
            "forecast": {"2027/28": {"classes": {"gas_ct": {"published_rating": 0.5}}}},
        },
        ratings={
            "classes": {"gas_ct": "0.6"},
            "resources": {"CT": {"performance_adjustment": "1.1"}},
        },
    )
    with database.writing() as session:
        session.add(study)
    return study.id


def test_a_study_is_published_with_its_forecast_years(planner, study_id):
    body = {"study_id": study_id, "status": "final"}
    assert planner.post("/v1/postings/from-study", json=body).status_code == 409
    register(planner, turbine())
    posted = ok(planner.post("/v1/postings/from-study", json=body), 201)
    assert [p["status"] for p in posted["postings"]] == ["final", "preliminary"]
    assert factor(planner, "CT")["aucap_mw"] == "132"  # 200 × 0.6 × 1.1
    assert factor(planner, "CT", "2027-28")["aucap_mw"] == "110"  # 200 × 0.5 × 1.1
    again = ok(planner.post("/v1/postings/from-study", json=body))
    assert (again["postings"], again["new_accreditations"]) == (posted["postings"], 0)


def test_a_study_that_rates_nothing_is_not_posted(planner, database):
    study = StoredResult(
        name="Adequacy",
        delivery_year=DeliveryYear(2026),
        rulebook="manual-21b",
        input_hash="0",
        versions={},
        result={"resources": {}},
        ratings={"classes": {}, "resources": {}},
    )
    with database.writing() as session:
        session.add(study)
    body = {"study_id": study.id, "status": "preliminary"}
    assert planner.post("/v1/postings/from-study", json=body).status_code == 409


def test_the_command_posts_a_file(planner, database_url, tmp_path):
    register(planner, turbine())
    (tmp_path / "ratings.csv").write_text("elcc_class,rating\ngas_ct,0.6\n")
    done = CliRunner().invoke(
        postings, ["load", str(tmp_path / "ratings.csv"), "--year", "2026/27"]
    )
    assert "(source: unverified)" in done.stdout
    assert factor(planner, "CT")["aucap_mw"] == "120"
