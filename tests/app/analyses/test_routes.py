import pytest

from app.jobs import process
from tests.app.analyses.systems import MARGINAL, firm, store
from tests.app.fleet import ok
from tests.app.studies.folders import day, write
from tests.app.study_runs.studies import finished, post_folder


def stored(database, planner, folder, peaks):
    write(folder, [firm(), store("B", 2, 12)], day(50, peaks), MARGINAL | {"draws": 200})
    return finished(database, planner, post_folder(planner, folder))[0]["id"]


def test_every_analysis_runs_as_a_job_and_stores_no_study(database, planner, tmp_path):
    earlier = stored(database, planner, tmp_path / "a", {12: 99})
    url = f"/v1/studies/{stored(database, planner, tmp_path / 'b', {12: 99, 13: 99})}"

    def answer(path, **body):
        job = ok(planner.post(f"{url}/{path}", json=body), 202)
        assert planner.get(f"/v1/analyses/{job['id']}").status_code == 409
        process.execute(database, job["id"])
        return ok(planner.get(f"/v1/analyses/{job['id']}"))

    own = ok(planner.get(f"{url}/marginal-elcc"))["resources"]["G"]
    assert own["marginal_elcc"]["mean"] == pytest.approx(own["class_based"]) == 1
    assert answer("attributions", before_study_id=earlier)["differing"] == ["load"]
    assert answer("fragility")["by_season"]["summer"]["eue"] == 1
    new = {"id": "N", "components": [{"technology": "nuclear", "capability_mw": 7}], "cir_mw": 7}
    assert answer("what-ifs", planned=[new])["planned"]["N"]["aucap_mw"] == "7"
    assert answer("durations", resource_id="B")["best_hours"] == 6
    assert len(answer("penetration", elcc_class="storage_6h")["points"]) == 5
    refined = answer("precision", precision=0.01)
    assert refined["settings"]["draws"] == refined["precision"]["draws"]
    assert len(ok(planner.get("/v1/studies"))["items"]) == 2


def test_refusals(database, planner, client_for, tmp_path):
    study = ok(post_folder(planner, write(tmp_path)), 202)
    url, asked = f"/v1/studies/{study['id']}", {"retire": ["X"]}
    assert client_for("auditor").post(f"{url}/what-ifs", json=asked).status_code == 403
    assert planner.post(f"{url}/what-ifs", json={}).status_code == 422
    assert planner.post(f"{url}/attributions", json={"before_study_id": 99}).status_code == 404
    too_many = {"precision": 0.1, "most_draws": 10**8}
    assert planner.post(f"{url}/precision", json=too_many).status_code == 422
    assert planner.get(f"/v1/analyses/{study['job']['id']}").status_code == 404
    job = ok(planner.post(f"{url}/what-ifs", json=asked), 202)
    process.execute(database, job["id"])
    assert "has no resource 'X'" in ok(planner.get(f"/v1/jobs/{job['id']}"))["cause"]
