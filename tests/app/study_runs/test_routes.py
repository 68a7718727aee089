import gzip
import io
import json
import zipfile

import pytest
import sqlalchemy as sa
from typer.testing import CliRunner

from app.accreditation.from_folder import accredit_study
from app.jobs import process
from app.studies.folder import read_study
from app.studies.run import run_study
from app.study_runs import frozen
from app.study_runs.commands import studies as commands
from tests.app.fleet import ok
from tests.app.studies.folders import battery, day, plant, thermal_fleet, write
from tests.app.study_runs.studies import finished, post_folder, zip_of


@pytest.fixture
def folder(tmp_path):
    fleet = [*thermal_fleet(), battery(10, 40, cir_mw=10)]
    settings = {"method": "marginal", "draws": 300}
    return write(tmp_path / "given", fleet, day(120, {17: 160, 18: 170}), settings)


def figures(result):
    return {name: value for name, value in result.items() if name != "warnings"}


def test_a_zipped_folder_gives_what_the_command_gives(database, planner, folder):
    study, result = finished(database, planner, post_folder(planner, folder, seed=7))

    assert (study["status"], study["source"]) == ("queued", "folder")
    assert {"numba", "numpy", "rulebook"} <= study["versions"].keys()
    assert result == json.loads(json.dumps(run_study(read_study(folder, seed=7)).to_json()))
    (listed,) = ok(planner.get("/v1/studies", params={"delivery_year": "2026-27"}))["items"]
    assert (listed["id"], listed["status"]) == (study["id"], "succeeded")
    assert ok(planner.get("/v1/studies", params={"delivery_year": "2027-28"}))["items"] == []


def test_a_study_runs_again_and_from_its_export(database, planner, folder, tmp_path, monkeypatch):
    study, result = finished(database, planner, post_folder(planner, folder))
    url = f"/v1/studies/{study['id']}"

    zipfile.ZipFile(io.BytesIO(planner.get(f"{url}/folder").content)).extractall(tmp_path / "out")
    assert figures(run_study(read_study(tmp_path / "out")).to_json()) == figures(result)
    manifest = json.loads((tmp_path / "out/frozen.json").read_text())
    assert manifest["input_hash"] == study["input_hash"]
    assert ok(post_folder(planner, tmp_path / "out"))["id"] == study["id"]

    job = ok(planner.post(f"{url}/runs"), 202)
    assert planner.post(f"{url}/runs").status_code == 409
    monkeypatch.setattr(frozen, "version", lambda name: "99")
    process.execute(database, job["id"])
    again = ok(planner.get(f"/v1/jobs/{job['id']}/result"))
    assert (again["matches"], again["differences"]) == (True, [])
    assert again["changed_versions"]["numpy"] == {"was": study["versions"]["numpy"], "now": "99"}


def test_a_cancelled_study_stores_no_result_and_can_be_sent_again(database, planner, folder):
    study = ok(post_folder(planner, folder))
    url = f"/v1/studies/{study['id']}"
    assert ok(post_folder(planner, folder))["job"]["id"] == study["job"]["id"]

    assert ok(planner.post(f"{url}/cancellation"))["status"] == "cancelled"
    process.execute(database, study["job"]["id"])
    refusal = planner.get(f"{url}/result")
    assert refusal.status_code == 409
    assert "cancelled by planner" in refusal.json()["detail"]

    assert finished(database, planner, post_folder(planner, folder))[0]["id"] == study["id"]


def test_a_study_with_no_answer_fails_with_its_cause(database, planner, tmp_path):
    nothing = [plant("G", "nuclear", 100, cir_mw=100)]
    folder = write(tmp_path, nothing, settings={"method": "marginal", "target_lole": 5})
    study = ok(post_folder(planner, folder))
    process.execute(database, study["job"]["id"])

    study = ok(planner.get(f"/v1/studies/{study['id']}"))
    with pytest.raises(Exception, match=r"\w") as direct:
        run_study(read_study(folder))
    assert (study["status"], study["job"]["cause"]) == ("failed", str(direct.value))


def test_bad_input_is_refused_at_once_and_nothing_is_kept(
    database, planner, folder, tmp_path, monkeypatch
):
    def refusal(response):
        assert response.status_code == 422, response.text
        return response.json()["detail"]

    def post(content, **fields):
        return planner.post("/v1/studies", data=fields, files={"folder": ("s.zip", content)})

    bad = write(tmp_path / "bad", [plant("G", "fusion", 100)])
    assert "resources.csv, row 2: technology" in refusal(post_folder(planner, bad))
    assert "not a zip archive" in refusal(post(b"hello"))
    assert "settings would be ignored" in refusal(post(zip_of(folder), settings="method: x"))
    assert "drawz" in refusal(post(zip_of(folder), drawz="3"))
    assert "give settings" in refusal(planner.post("/v1/studies", data={"draws": "3"}))
    monkeypatch.setenv("AUCAP_MAX_DRAWS", "299")
    assert "the limit is 299" in refusal(post_folder(planner, folder))
    monkeypatch.setenv("AUCAP_MAX_UNPACKED_BYTES", "50000")
    (folder / "outages.csv.gz").write_bytes(gzip.compress(b" " * 60_000))
    assert "outages.csv.gz: with it the study unpacks" in refusal(post_folder(planner, folder))
    (folder / "notes.txt").write_bytes(b" " * 60_000)
    assert "s.zip: it unpacks to more" in refusal(post_folder(planner, folder))
    (bad / "study.yaml").unlink()
    assert "must hold one study.yaml" in refusal(post_folder(planner, bad))

    with database.engine.connect() as connection:
        for table in ("studies", "jobs", "procrastinate_jobs"):
            assert connection.scalar(sa.text(f"SELECT count(*) FROM {table}")) == 0


def test_only_planners_and_auditors_see_studies(client_for, planner, folder):
    study = ok(post_folder(planner, folder))
    urls = ["/v1/studies", f"/v1/studies/{study['id']}/folder", f"/v1/jobs/{study['job']['id']}"]
    auditor, others = client_for("auditor"), [client_for("exchange"), client_for("provider", "P")]

    assert {auditor.get(url).status_code for url in urls} == {200}
    assert {client.get(url).status_code for client in others for url in urls} == {403}
    assert post_folder(auditor, folder).status_code == 403


def test_an_accredited_folder_can_be_exported(database, database_url, planner, folder, tmp_path):
    study_id = accredit_study(database, read_study(folder), lambda *_: None).study.id

    study = ok(planner.get(f"/v1/studies/{study_id}"))
    assert (study["status"], study["job"]) == ("succeeded", None)
    assert study["input_hash"][:12] in CliRunner().invoke(commands, ["list"]).output
    export = ["export", str(study_id), str(tmp_path / "out")]
    assert CliRunner().invoke(commands, export).exit_code == 0
    assert read_study(tmp_path / "out").digest == read_study(folder).digest
    assert "is in use" in str(CliRunner().invoke(commands, export).exception)
