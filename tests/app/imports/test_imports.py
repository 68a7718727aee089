import io
from datetime import UTC, datetime

import pytest
import sqlalchemy as sa
from openpyxl import load_workbook
from typer.testing import CliRunner

import rules
from app.accreditation.chain import Chain
from app.data_submissions import documents
from app.database.tables import Base
from app.files.sources import Upload
from app.imports import data_submissions, specimens, submission_sheet
from app.imports.batch import run
from app.imports.commands import imports
from app.imports.schemas import ImportOptions
from app.resources import service as resources
from app.resources.description import Description
from tests.app.fleet import PROVIDER, battery, factor, ok, post_ratings, register, wind

FLEET = """id,provider,technology,capability_mw,mfo_mw,cir_mw,energy_mwh,tracking_dc_mw,fixed_dc_mw
WIND,Example Power,onshore_wind,100,100,90,,,
HYBRID,Example Power,solar,100,100,80,,130,0
HYBRID,,battery,50,,,200,,
"""
TESTS = "resource_id,season,plant_timezone,start,end,gross_mw,station_load_mw,together\n"
RUN = "summer,America/Chicago,2026-07-15 13:00,2026-07-15 17:00"
YEAR = rules.DeliveryYear.parse("2030/31")


def send(client, kind, content, **params):
    content = content.encode() if isinstance(content, str) else content
    return client.post(f"/v1/imports/{kind}", files={"file": ("sheet", content)}, params=params)


def faults(response):
    assert response.status_code == 422, response.text
    return {fault["row"]: fault["cause"] for fault in response.json()["faults"]}


def stored(database):
    counts = " + ".join(f"(SELECT count(*) FROM {name})" for name in Base.metadata.tables)
    with database.engine.connect() as connection:
        return connection.scalar(sa.text(f"SELECT {counts}"))


def filled(template, *rows):
    book = load_workbook(io.BytesIO(template))
    for number, row in enumerate(rows, start=2):
        for header in book.active[1]:
            if header.value in row:
                book.active.cell(number, header.column, row[header.value])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def test_a_dry_run_answers_as_the_import_does_and_a_repeat_changes_nothing(planner, database):
    post_ratings(database, onshore_wind="0.4")
    before = stored(database)
    dry = ok(send(planner, "resources", FLEET, dry_run=True))
    assert stored(database) == before
    assert ok(send(planner, "resources", FLEET)) == dry | {"dry_run": False}
    assert [(e["rows"], e["outcome"]) for e in dry["entries"]] == [([2], "new"), ([3, 4], "new")]
    assert float(factor(planner, "WIND")["aucap_mw"]) == 40

    before = stored(database)
    header, *rows = FLEET.splitlines()
    assert ok(send(planner, "resources", "\n".join([header, *rows[::-1]])))["counts"] == {
        "unchanged": 2
    }
    assert stored(database) == before

    no_owner = "id,technology,capability_mw,mfo_mw,cir_mw\nWIND,onshore_wind,100,100,30"
    (entry,) = ok(send(planner, "resources", no_owner))["entries"]
    assert (entry["outcome"], entry["details"]) == ("changed", ["cir_mw: 90 -> 30"])
    assert float(factor(planner, "WIND")["aucap_mw"]) == 30


def test_every_fault_names_its_row_and_nothing_is_stored(planner, database):
    sheet = """id,technology,capability_mw,energy_mwh,reserved_mwh,effective_from,effective_to
GOOD,onshore_wind,10,,,,
A,onshore_wind,ten,,,,
B,battery,10,40,50,,
C,onshore_wind,10,,,2027-06-01,2026-06-01
GOOD,onshore_wind,12,,,2027-06-01,
D,battery,10,40,50,2027-06-01,
"""
    before = stored(database)
    found = faults(send(planner, "resources", sheet))
    words = {3: "not a number", 4: "reserved_mwh", 5: "after", 6: "row 2", 7: "reserved_mwh"}
    assert found.keys() == words.keys()
    assert all(words[row] in cause for row, cause in found.items())
    blank = planner.get("/v1/templates/resources.xlsx").content
    assert "no rows" in faults(send(planner, "resources", blank))[None]
    assert stored(database) == before


def test_an_export_imports_back_unchanged_and_its_text_stays_text(planner):
    register(planner, wind("007", name="=1+1", cir_mw="33.33333333333333333"), battery())
    ok(send(planner, "resources", FLEET))
    year = {"effective_from": "2027-06-01", "effective_to": "2028-06-01"}
    ok(planner.post("/v1/resources/BATTERY/descriptions", json=battery(cir_mw=40, **year)))
    files = {kind: planner.get(f"/v1/resources.{kind}").content for kind in ("csv", "xlsx")}
    for content in files.values():
        # The battery has three periods: before, in and after its year.
        assert ok(send(planner, "resources", content))["counts"] == {"unchanged": 6}
    sheet = load_workbook(io.BytesIO(files["xlsx"])).active
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=1+1", "s")
    assert b",'=1+1," in files["csv"]
    assert sheet.freeze_panes == "B2"
    assert any("onshore_wind" in (v.formula1 or "") for v in sheet.data_validations.dataValidation)


def test_tests_are_judged_on_the_plants_clock_and_a_refusal_needs_consent(planner, database):
    register(planner, battery("A"), battery("B"), battery("C"))
    short = RUN.replace("17:00", "14:00")
    sheet = f"{TESTS}A,{RUN},51,0.5,\nB,{RUN},45,0.5,\nC,{short},51,0.5,\n"
    before = stored(database)
    assert list(faults(send(planner, "capability-tests", sheet))) == [4]
    dry = ok(send(planner, "capability-tests", sheet, record_refused=True, dry_run=True))
    assert stored(database) == before
    done = ok(send(planner, "capability-tests", sheet, record_refused=True))
    assert done["entries"] == dry["entries"]
    assert [entry["outcome"] for entry in done["entries"]] == ["passed", "failed", "refused"]
    (test,) = ok(planner.get("/v1/resources/A/capability-tests"))["items"]
    assert test["submitted"]["start"] == "2026-07-15T13:00:00-05:00"

    row = {"resource_id": "A", "season": "summer", "plant_timezone": "America/Chicago"}
    row |= {"start": "2026-07-15 13:00", "end": "2026-07-15T22:00Z"}
    template = planner.get("/v1/templates/capability-tests.xlsx").content
    again = filled(template, row | {"gross_mw": 51, "station_load_mw": 0.5})
    assert ok(send(planner, "capability-tests", again))["counts"] == {"unchanged": 1}


def test_units_ordered_to_run_together_need_one_label_and_one_owner(planner, client_for):
    register(planner, battery("A"), battery("B"), battery("THEIRS", provider="Rival"))
    order = {"plant": "Station", "members": ["A", "B"], "notified_on": "2026-04-10"}
    days = {"first_day": "2026-07-13", "last_day": "2026-07-26"}
    ok(planner.post("/v1/simultaneous-test-orders", json=order | days))
    sheet = f"{TESTS}A,{RUN},51,0.5,x\nB,{RUN},51,0.5,x\n"
    provider = client_for("provider", PROVIDER)
    found = faults(send(provider, "capability-tests", f"{sheet}THEIRS,{RUN},51,0.5,x\n"))
    assert found == {4: "there is no resource 'THEIRS'"}
    assert list(faults(send(planner, "capability-tests", sheet.replace(",x", ",")))) == [2, 3]
    assert ok(send(planner, "capability-tests", sheet))["counts"] == {"passed": 2}
    assert send(provider, "resources", FLEET).status_code == 403


def answers(chain, facts, document):
    """A value for each item that is asked of a 10 MW plant."""
    given = submission_sheet.Circumstances(in_service_on="2019-05-01")
    by_type = {"text": "Model 7", "boolean": "no", "fraction": 0.85}
    by_type |= {"document": document, "series": document}
    by_name = {"energy_mwh": 100, "duration_hours": facts.get("duration_hours")}
    row = {"valid_through": "2031/32", "in_service_on": "2019-05-01", "delivery_year": str(YEAR)}
    today = datetime.now(UTC).date()
    for slot in submission_sheet.slots(chain, facts, given, today):
        value = by_name.get(slot.item.name) or by_type.get(slot.item.type, 10)
        row |= {column.name: value for column in slot.columns}
        if slot.item.type == "series":
            row["series_through"] = today
    return row


def test_the_template_of_every_class_imports_once_filled_in(planner, database):

    chain = Chain(rules.rulebook_for(YEAR), YEAR)
    classes = specimens.by_class(chain.rulebook, YEAR)
    assert {"coal", "storage_10h", "complex_hybrid", "other_variable", "oil_ct"} < classes.keys()
    # Classes that differ only in duration or charging have the same columns: one stands for all.
    alike = {str([p["components"] for p in plants]): name for name, plants in classes.items()}
    outcomes = {}
    with database.writing() as session:
        for name in alike.values():
            facts = classes[name][0]
            if [part["technology"] for part in facts["components"]] == ["solar", "battery"]:
                facts = facts | {"components": facts["components"][::-1]}
            resources.adopt(session, [Description(id=name, mfo_mw=10, cir_mw=10, **facts)], YEAR)
            documents.add(session, name, "proof.pdf", b"proof")
            template = submission_sheet.class_template(chain, name, session.today)
            row = answers(chain, facts, "proof.pdf") | {"resource_id": name}
            upload = Upload("data.xlsx", filled(template, row))
            report = run(session, data_submissions.load, upload, ImportOptions())
            assert report.warnings == []
            outcomes[name] = report.entries[0].outcome
    assert set(outcomes.values()) == {"pending", "not_needed"}
    assert (outcomes["coal"], outcomes["hydro_non_pumped_storage"]) == ("not_needed", "pending")
    path = "/v1/resources/tracking_solar_storage_8h_open_loop/data-submissions"
    values = ok(planner.get(path))["items"][0]["values"]
    assert (values["0.energy_mwh"], values["1.panel_model"]) == ("100", "Model 7")


def test_a_submission_is_recorded_once_and_its_faults_name_their_rows(planner):
    register(planner, wind(), wind("OTHER"), battery())
    template = planner.get("/v1/resources/WIND/delivery-years/2030-31/submission-template.xlsx")
    head = {"delivery_year": "2030/31", "valid_through": "2030/31", "in_service_on": "2019-05-01"}
    good = head | {"latitude": 40.1}
    wrong = [
        head | {"resource_id": "OTHER", "power_curve": "absent.pdf"},
        head | {"resource_id": "BATTERY", "latitude": 40},
        good | {"resource_id": "WIND"},
    ]
    found = faults(send(planner, "data-submissions", filled(template.content, good, *wrong)))
    assert found == {
        3: "OTHER has no document 'absent.pdf'",
        4: "these are not asked of this resource: latitude",
        5: "row 2 is for the same resource, year and auction",
    }
    sheet = filled(template.content, good)
    assert ok(send(planner, "data-submissions", sheet))["counts"] == {"pending": 1}
    assert ok(send(planner, "data-submissions", sheet))["counts"] == {"unchanged": 1}


@pytest.mark.usefixtures("database_url")
def test_the_commands_import_export_and_write_a_template(tmp_path):
    def aucap(*words):
        return CliRunner().invoke(imports, list(map(str, words)))

    source, copy, template = (tmp_path / name for name in ("in.csv", "out.xlsx", "wind.xlsx"))
    source.write_text(FLEET)
    assert "nothing stored: 2 new" in aucap("resources", source, "--dry-run").output
    assert "Imported: 2 new" in aucap("resources", source).output
    aucap("export", copy)
    assert "Imported: 2 unchanged" in aucap("resources", copy).output
    assert "exists" in str(aucap("export", copy).exception)
    aucap("template", "onshore_wind", template, "--year", YEAR)
    notes = {cell.value: cell.comment.text for cell in load_workbook(template).active[1]}
    assert "Hub height, in m" in notes["hub_height_m"]
