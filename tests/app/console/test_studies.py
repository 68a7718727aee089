"""The pages of a study that has no result, or one that an earlier version stored."""

import pytest

from app.jobs import process
from app.studies.result import StudyResult
from tests.app.console.visits import text_of
from tests.app.fleet import ok
from tests.app.studies.folders import write
from tests.app.study_runs.studies import finished, post_folder


def test_a_failed_study_gives_its_cause_in_place_of_a_report(visitor, planner, database, tmp_path):
    study = ok(post_folder(planner, write(tmp_path)))
    client, path = visitor("planner"), f"/studies/{study['id']}"
    assert "has no result" in text_of(client.get(f"{path}/report"), 409)
    process.fail(database, study["job"]["id"], "the worker has too little memory for it")
    shown = text_of(client.get(path))
    assert "too little memory for it Run it again" in shown
    assert "Read the report" not in shown
    for address in (
        f"{path}/report",
        f"/studies/comparison?before={study['id']}&after={study['id']}",
    ):
        assert "too little memory" in text_of(client.get(address), 409)


def test_an_old_result_is_shown_and_compared_though_it_has_no_report(
    visitor, planner, database, tmp_path
):
    def run(name, **settings):
        folder = write(tmp_path / name, settings={"name": name, **settings})
        return finished(database, planner, post_folder(planner, folder))[0]["id"]

    whole, later_parts = StudyResult.to_json, ("assumptions", "forecast")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(
            StudyResult,
            "to_json",
            lambda found: {k: v for k, v in whole(found).items() if k not in later_parts},
        )
        old = run("Old")
    new, client = run("New", draws=3), visitor("auditor")

    assert "2 simulated years" in text_of(client.get(f"/studies/{old}"))
    refusal = text_of(client.get(f"/studies/{old}/report"), 409)
    assert "earlier version of aucap, and lacks assumptions and forecast" in refusal
    assert "2 → 3" in text_of(client.get(f"/studies/comparison?before={old}&after={new}"))
    assert "Change from the last study" in text_of(client.get(f"/studies/{new}/report"))
