import json

import pytest

from app.reports.files import CannotReportError, ReportFile
from app.studies.commands import run
from tests.app.studies.folders import write
from tests.app.study_builder.running import aucap


def test_the_command_writes_a_report_beside_its_json(tmp_path, marginal, capsys):
    previous, report = tmp_path / "last.json", tmp_path / "report.html"
    previous.write_text(json.dumps(marginal), encoding="utf-16")
    folder = write(tmp_path / "study")
    run(folder, as_json=True, report=report, previous=previous)
    assert json.loads(capsys.readouterr().out)["digest"] in report.read_text()
    assert "Change from the last study" in report.read_text()
    assert {path.name for path in tmp_path.iterdir()} == {"last.json", "report.html", "study"}


def test_an_unwritable_report_is_refused_before_the_run(tmp_path):
    done = aucap("study", "run", write(tmp_path), "--report", tmp_path / "no/r.html", status=2)
    assert "r.html cannot be written" in done.stderr
    assert "Reading the study" not in done.stderr


@pytest.mark.parametrize(("name", "cause"), [("load.csv", "end in .html"), ("a.html", "a folder")])
def test_a_report_replaces_only_a_page(tmp_path, name, cause):
    (tmp_path / "a.html").mkdir()
    with pytest.raises(CannotReportError, match=cause):
        ReportFile(tmp_path / name, None)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "line 1"), (b"[]", "no JSON object"), (b"{}", "Field required"), (b"\xff{", "decode")],
)
def test_a_previous_file_must_be_a_result(tmp_path, content, cause):
    (tmp_path / "last.json").write_bytes(content)
    with pytest.raises(CannotReportError, match=f"last.json is not what .*{cause}"):
        ReportFile(tmp_path / "report.html", tmp_path / "last.json")
