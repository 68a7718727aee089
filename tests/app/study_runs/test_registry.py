"""Studies of the registry: what has been decided of a resource counts."""

from decimal import Decimal

import pandas as pd
import pytest

from app.accreditation.from_folder import accredit_study
from app.files.faults import Faults
from app.resources.description import Description
from app.resources.standings import Standing
from app.studies.method import chain_of
from app.studies.settings import StudySettings
from app.study_runs import frozen, registry, service
from tests.app.elections.filings import elect
from tests.app.fleet import battery, factor, ok, register, wind
from tests.app.hourly_output.uploads import upload_load, upload_output
from tests.app.interconnection_rights.history import enter
from tests.app.studies.folders import DAY, day, hourly, outage
from tests.app.study_runs.studies import coal, finished, post_study

UNITS = [coal(f"C{number}", 20) for number in range(10)]
PEAKED = hourly(load_mw=day(120, {17: 160, 18: 170}))


def nuclear(id="N", mw=100):
    return {"id": id, "components": [{"technology": "nuclear", "capability_mw": mw}], "cir_mw": mw}


def publish(client, study, status="final"):
    return ok(
        client.post("/v1/postings/from-study", json={"study_id": study["id"], "status": status})
    )


def test_stored_load_and_output_serve_where_no_file_is_given(database, planner):
    register(planner, nuclear(), wind(cir_mw=100))
    ok(upload_load(planner, "2026-06-30", day(999) + day(150)))
    ok(upload_output(planner, "WIND", DAY, day(30, {0: -1})))

    response = post_study(planner, fields={"first_day": DAY}, load=None)
    ok(upload_load(planner, DAY, day(0.5)))  # too late: the inputs are frozen
    study, result = finished(database, planner, response)

    # 150 MW of load, less 100 MW and 30 MW of wind, which gives nothing in one hour.
    assert result["eue_mwh"]["mean"] == pytest.approx(23 * 20 + 50)
    assert any("WIND: 1 hours are held" in warning for warning in study["warnings"])


def test_a_capmod_derates_a_unit_and_its_outages(database, planner):
    register(planner, nuclear(), nuclear("LEFT-OUT"))
    body = {"cause": "reduction", "change_mw": -20, "effective_on": "2025-10-01"}
    ok(planner.post("/v1/resources/N/capmods", json=body))

    outages = pd.DataFrame([outage("N", "00:00", "01:00", 100)])
    response = post_study(planner, fields={"resource_ids": "N\n"}, outages=outages)
    assert finished(database, planner, response)[1]["eue_mwh"]["mean"] == 23 * 70 + 150


def test_a_marginal_study_sees_elections_and_rights_and_is_published_for_ten_years(
    database, planner
):
    register(planner, *UNITS, battery(), wind())
    ok(elect(planner, duration_hours=6))
    enter(planner, "WIND", "surrender", "2026-01-01", mw=15)
    years = [f"{2026 + n}/{27 + n}" for n in range(10)]
    forecast = pd.DataFrame(
        {"delivery_year": years, "elcc_class": "onshore_wind", "nameplate_mw": range(100, 200, 10)}
    )
    settings = {"method": "marginal", "draws": 100, "increment_mw": 1}
    tables = {"load": PEAKED, "profiles": hourly(WIND=day(0.5)), "forecast": forecast}
    study, result = finished(database, planner, post_study(planner, settings, **tables))

    assert result["resources"]["BATTERY"]["elcc_class"] == "storage_6h"
    assert result["resources"]["WIND"]["icap_mw"] == 20
    postings = publish(planner, study)["postings"]
    assert [(p["delivery_year"], p["status"], p["study_id"]) for p in postings] == [
        (year, "preliminary" if n else "final", study["id"]) for n, year in enumerate(years)
    ]
    last = result["forecast"][years[-1]]["classes"]["onshore_wind"]
    assert float(postings[-1]["class_ratings"]["onshore_wind"]) == last["published_rating"]
    for id, found in result["resources"].items():
        assert float(factor(planner, id)["aucap_mw"]) == found["aucap_mw"]

    with database.session() as session:
        exported = frozen.thaw(session, service.get(session, study["id"]))
    accredit_study(database, exported, lambda *_: None)
    assert factor(planner, "WIND")["cir_mw"] == "20"


def test_an_average_study_rates_a_hybrid_in_the_registrys_order_and_skips_its_parts(
    database, planner
):
    # A study puts the battery first. Its adjustment is 1 - EFORd, and the wind's is 1.
    store = battery()["components"][0] | {"eford": "0.25"}
    parts = [wind()["components"][0], store]
    site = battery("SITE", components=parts, mfo_mw=150, cir_mw=150, grid_charging=True)
    register(planner, *UNITS, site, wind(), battery())
    tie = {"stand_alone_ids": ["WIND", "BATTERY"], "significant_interaction": False, "reason": "x"}
    ok(planner.post("/v1/resources/SITE/facility-records", json=tie))
    settings = {"method": "average", "delivery_year": "2024/25", "draws": 100}

    response = post_study(planner, settings, load=PEAKED, profiles=hourly(SITE=day(0.2)))
    study, result = finished(database, planner, response)

    assert result["resources"].keys() == {"SITE"}
    assert sum("is left out" in warning for warning in study["warnings"]) == 2
    publish(planner, study, "preliminary")
    aucap_mw = result["resources"]["SITE"]["aucap_mw"]
    assert float(factor(planner, "SITE", "2024-25")["aucap_mw"]) == aucap_mw > 0


def test_decisions_with_no_column_go_into_those_that_a_folder_has():
    dam = {"technology": "reservoir_hydro", "capability_mw": 100, "energy_mwh": 900}
    description = Description.model_validate(wind("DAM", components=[dam], cir_mw=90))
    decided = {
        "reclassified_intermittent": True,
        "determined_nameplate_mw": Decimal(80),
        "capmod_total_mw": Decimal(70),
    }
    chain = chain_of(StudySettings(method="marginal", delivery_year="2026/27"))
    fleet, faults = registry.Fleet(), Faults()
    registry._add(fleet, Standing(description, description.facts() | decided, []), chain, faults)

    (resource,) = fleet.resources
    assert (resource.components[0].technology, resource.mfo_mw) == ("run_of_river_hydro", 80)
    (warning,) = faults.warnings
    assert "icap_mw is 80 in the study" in warning.cause


def test_faults_name_the_file_and_row_or_the_resource(planner):
    def refusal(*arguments, **tables):
        response = post_study(planner, *arguments, **tables)
        assert response.status_code == 422, response.text
        return response.json()["detail"]

    assert "the registry: it has no resource" in refusal()
    register(planner, nuclear(), wind())
    only = {"resource_ids": ["N"]}
    assert "my load.csv, row 5: load_mw" in refusal(load=hourly(load_mw=day(150, {3: -1})))
    assert "study.yaml, row 3: the setting 'drawz'" in refusal({"drawz": 1})
    assert "no load is stored" in refusal(load=None)
    assert "for stored load" in refusal({}, {"last_day": DAY})
    assert "'NOBODY' is not registered" in refusal({}, {"resource_ids": ["N", "NOBODY"]})
    assert "WIND: its onshore_wind has no output" in refusal()
    ok(upload_output(planner, "WIND", DAY, day(30, {5: None})))
    assert "WIND: 1 hours are missing, from 2026-07-01 05:00" in refusal()
    outages = pd.DataFrame([outage("X", "00:00", "01:00", 1)])
    assert "my outages.csv, row 2: X: the resource is unknown" in refusal({}, only, outages=outages)
    as_file = {"settings": ("s.yaml", "method: best\ndelivery_year: 2026/27")}
    assert "row 1: method is 'best'" in planner.post("/v1/studies", files=as_file).json()["detail"]
    assert ok(planner.get("/v1/studies"))["items"] == []
