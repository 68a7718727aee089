import json
import sys

import pytest

from app.cli import main
from rules import shipped_rulebook

DEMAND = ["accredited_ucap", "--year", "2026/27", "category=demand", "nominated_mw=50"]
CASES = """
rule: accredited_ucap
delivery_year: 2026/27
facts: {category: demand, nominated_mw: 50}
cases:
  - name: Rated
    computed: {class_rating: 69 / 100}
"""


@pytest.fixture
def aucap_rules(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["aucap", "rules", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, "".join(capsys.readouterr())

    return run


def test_list_marks_the_rulebook_of_the_year(aucap_rules):
    code, text = aucap_rules("list", "--year", "2024-25")
    assert code == 0
    assert "* schedule-9.1" in text
    assert "* manual-21b" in aucap_rules("list")[1]


def test_show_prints_inherited_steps_amendments_and_readings(aucap_rules):
    assert "from 2027/28, when technology ==" in aucap_rules("show", "component_class")[1]
    text = aucap_rules("show", "component_ucap", "--rulebook", "manual-21a-draft")[1]
    assert "otherwise: effective_nameplate_mw" in text
    assert "floor-is-minimum: " in text


def test_show_prints_every_rule(aucap_rules):
    for name, rule in shipped_rulebook("manual-21b").rules.items():
        code, text = aucap_rules("show", name)
        assert (code, text.startswith(rule.title)) == (0, True)


def test_eval_explains_first_and_then_traces(aucap_rules):
    code, text = aucap_rules("eval", *DEMAND, "class_rating=0.69")
    assert code == 0
    assert text.startswith("34.5 MW = 50 MW nominated × 0.69 (Manual 21B §4.3)\n")
    assert "bound by: rated_mw" in text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_eval_takes_a_file_whose_facts_the_command_line_replaces(aucap_rules, tmp_path, encoding):
    file = tmp_path / "facts.json"
    file.write_text('{"class_rating": 0.5, "nominated_mw": 1}', encoding=encoding)
    _, text = aucap_rules("eval", *DEMAND, "--facts", file, "--json")
    assert json.loads(text)["outputs"] == {"aucap_mw": "25", "aucap_factor": None}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "Cannot determine accredited_ucap without class_rating"),
        (["class_rating"], "as name=value"),
        (["nominated_mw=2"], "each fact once"),
        (["--other-reading", "x"], "has no contested reading x"),
        (["--facts", "absent.yaml"], "absent.yaml: No such file"),
        (["--rulebook", "x"], "There is no rulebook"),
    ],
)
def test_bad_input_exits_2(aucap_rules, arguments, message):
    code, text = aucap_rules("eval", *DEMAND, *arguments)
    assert (code, message in text) == (2, True)


@pytest.mark.parametrize(
    ("outcome", "code", "message"),
    [
        ("expect: {aucap_mw: 34.50, aucap_factor: null}", 0, "1 passed, 0 failed"),
        ("expect: {aucap_mw: 34.6}", 1, "line 6: Rated\n    aucap_mw: expected 34.6, got 34.5"),
        ("expect: {aucap_factor: 0}", 1, "aucap_factor: expected 0, got null"),
        ("expect: {ucap: 1}", 1, "ucap is not an output"),
        ("expect: {aucap_mw: 34.5}\n    contested: [x]", 1, "contested: expected x, got none"),
        ("expect: {aucap_mw: 34.5}\n    explains: wind", 1, "expected the explanation to say"),
        ("missing: cir_mw", 1, "expected missing, but it answered"),
        ("facts: {nominated_mw: null}\n    missing: nominated_mw", 0, "1 passed"),
        ("facts: {nominated_mw: null}\n    missing: mw", 1, "expected the refusal to name mw"),
        ("facts: {nominated_mw: -1}\n    missing: nominated_mw", 1, "expected missing, but: "),
        ("expect: {}", 2, "line 6: a case needs exactly one of"),
        ("expects: {aucap_mw: 1}", 2, "line 8: unknown key expects; did you mean expect?"),
    ],
)
def test_a_file_of_cases(aucap_rules, tmp_path, outcome, code, message):
    (tmp_path / "cases.yaml").write_text(f"{CASES}    {outcome}")
    found, text = aucap_rules("test", tmp_path)
    assert found == code
    assert message in text


def test_coverage_lists_what_no_case_reaches(aucap_rules, tmp_path):
    assert aucap_rules("test", tmp_path)[0] == 2
    (tmp_path / "cases.yaml").write_text(CASES + "    expect: {aucap_mw: 34.5}")
    code, text = aucap_rules("test", tmp_path, "--coverage")
    gaps = [line for line in text.splitlines() if "manual-21b/accredited_ucap.yaml" in line]
    assert code == 1
    assert any(gap.endswith(": rated_alone") for gap in gaps)
    assert not any(gap.endswith(': category == "demand"') for gap in gaps)


def test_map_writes_its_page_and_tells_when_it_is_stale(aucap_rules, tmp_path):
    page = tmp_path / "map.md"
    assert aucap_rules("map", page, "--check")[0] == 1
    assert aucap_rules("map", page)[0] == 0
    assert aucap_rules("map", page, "--check")[0] == 0
    page.write_text("An older page")
    assert aucap_rules("map", page, "--check")[0] == 1
    assert page.read_text() == "An older page"
    assert aucap_rules("map", tmp_path)[0] == 2
