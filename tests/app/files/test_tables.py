from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.files.columns import Column, columns_of
from app.files.faults import Faults, FaultyFileError
from app.files.tables import read_table
from app.resources.description import Component
from tests.app.files.helpers import refusal, table, upload, workbook


def cells(kind, *spelt, **options):
    text = "id;x\n" + "".join(f"a;{cell}\n" for cell in spelt)
    read = table(text, [Column("id"), Column("x", kind, required=False)], **options)
    return [record.get("x") for _, record in read.records()]


def test_every_fault_is_reported_at_once_in_row_order():
    columns = [
        Column("id"),
        Column("mw", "float", minimum=0, maximum=9),
        Column("fuel", "choice", choices=("natural_gas", "coal")),
        Column("units", "integer"),
        Column("dual", "boolean"),
    ]
    text = "id,mw,fuel,units,dual\na,-1,Natural Gas,2.0,Yes\n,x,peat,1.5,maybe\nc,10,coal,1,0"
    assert refusal(table, text, columns) == [
        (2, "mw is -1, which is negative"),
        (3, "id is blank"),
        (3, "mw 'x' is not a number"),
        (3, "fuel 'peat' is not one of natural_gas, coal"),
        (3, "units '1.5' is not a whole number"),
        (3, "dual 'maybe' is neither true nor false"),
        (4, "mw is 10, which is more than 9"),
    ]


def test_the_message_is_capped_and_counts_the_rest():
    with pytest.raises(FaultyFileError) as caught:
        table("mw\n" + "x\n" * 1500, [Column("mw", "float")])
    lines = caught.value.detail.splitlines()
    assert lines[:2] == ["1,500 faults:", "  t.csv, row 2: mw 'x' is not a number"]
    assert (len(lines), lines[-1]) == (22, "  and 1,480 more")
    assert caught.value.members["fault_count"] == 1500


def test_a_models_faults_and_a_callers_own_join_those_of_the_cells():
    text = "technology,capability_mw,efficiency\nbattery,1,0.85\nbattery,1,85\nwarp,1,\nsolar,2,"
    faults = Faults()
    read = read_table(upload(text), columns_of(Component), faults)
    models = read.validate(Component, faults)
    faults.add(read.file, 5, "it has no profile")
    assert list(models) == [2, 5]
    assert models[2].efficiency == Decimal("0.85")
    found = refusal(faults.raise_if_any)
    assert [row for row, _ in found] == [3, 4, 5]
    assert found[0][1].startswith("efficiency is '85'")


def test_an_undeclared_column_is_never_passed_over_in_silence():
    columns = [Column("id"), Column("cir_mw", "decimal", required=False)]
    assert refusal(table, "id,notes\na,b", columns) == [(1, "the column 'notes' is unknown")]
    faults = Faults()
    assert list(table("id,notes\na,b", columns, "warn", faults).frame) == ["id"]
    assert "'notes'" in faults.warnings[0].cause
    for misspelt in ("cir_kw", "CIR"):
        assert "is cir_mw meant?" in refusal(table, f"id,{misspelt}\na,1", columns, "warn")[0][1]


def test_a_short_row_is_reported():
    faults = Faults()
    columns = [Column(name, required=False) for name in "abc"]
    assert list(table("a,b,c\n1,2", columns, faults=faults).records()) == [
        (2, {"a": "1", "b": "2"})
    ]
    assert faults.warnings[0].row == 2


def test_decimals_are_exact_even_from_a_spreadsheets_sum():
    assert sum(cells("decimal", "0.1", "0.2")) == Decimal("0.3")
    read = table(workbook(A=[["mw"], [0.1 + 0.7]]), [Column("mw", "decimal")])
    assert read.frame["mw"].tolist() == [Decimal("0.8")]


def test_a_mark_that_could_be_either_needs_the_option():
    [(row, cause)] = refusal(cells, "float", "12", "1.234")
    assert (row, "option decimal" in cause) == (3, True)
    assert cells("float", "1.234", decimal="comma") == [1234]
    assert cells("float", "1.234", decimal="point") == [1.234]
    assert cells("float", "1.234", "2,5") == [1234, 2.5]
    assert cells("float", "1.234", "0.500") == [1.234, 0.5]


def test_one_slip_does_not_change_the_mark_of_a_whole_file():
    text = 'mw\n"76,047"\n"71,770"\n"69,18"'
    assert refusal(table, text, [Column("mw", "float")]) == [(4, "mw '69,18' is not a number")]


@pytest.mark.parametrize("cell", ["inf", "9.97e36", "85%", "12 MW", "1.2.3", "#N/A", "1 2", "-"])
def test_what_is_not_a_number_is_refused(cell):
    assert refusal(cells, "decimal", "1.5", cell) == [(3, f"x {cell!r} is not a number")]


def test_words_for_no_value_are_blanks_with_a_warning():
    faults = Faults()
    assert cells("float", "NA", "−2", faults=faults) == [None, -2]
    assert faults.warnings[0].row == 2
    assert cells("text", "NA") == ["NA"]


@given(
    st.lists(st.decimals(-(10**9), 10**9, places=2), min_size=1, max_size=5),
    st.sampled_from([",.", ".,", " ,", "'.", "\xa0."]),
)
def test_numbers_read_back_under_any_marks(numbers, marks):
    spelt = [f"{number:,f}".translate(str.maketrans(",.", marks)) for number in numbers]
    assert cells("decimal", *spelt) == numbers


def test_a_date_that_could_be_either_needs_the_option():
    [(row, cause)] = refusal(cells, "date", "1/1/2024", "1/2/2024", "1/3/2024")
    assert (row, "option date_order" in cause) == (3, True)
    assert cells("date", "1/2/2024", date_order="dmy") == [date(2024, 2, 1)]
    assert cells("date", "1/2/2024", "1/13/2024")[0] == date(2024, 1, 2)


def test_one_column_settles_the_order_of_another():
    read = table("a,b\n1/2/24,13/2/24", [Column("a", "date"), Column("b", "date")])
    assert read.frame["a"].tolist() == [date(2024, 2, 1)]


def test_days_that_do_not_exist_are_refused():
    assert [row for row, _ in refusal(cells, "date", "2024-02-29", "2023-02-29", "soon")] == [3, 4]


@pytest.mark.parametrize(
    "spelt",
    [
        "2024-07-15T18:00Z",
        "2024-07-15 18:00:00.000+00:00",
        "2024-07-15T23:30+0530",
        "2024-07-15 14:00-04",
        "2024-07-15 14:00",
        "20240715T180000Z",
        "7/15/2024 2:00:00 PM",
        "7/15/2024 11 a.m. PDT",
        "15.07.24 18:00 UTC",
        "Mon, 15 Jul 2024 18:00:00 GMT",
        "July 15, 2024 1 PM EST",
        "15JUL2024:14:00:00",
        "45488.583333",
        "1721066400",
    ],
)
def test_every_spelling_of_an_instant(spelt):
    assert cells("instant", spelt, "") == [datetime(2024, 7, 15, 18, tzinfo=UTC), None]


def test_a_header_may_state_utc():
    read = table("Start (UTC)\n2024-07-15 18:00", [Column("start", "instant")])
    assert read.frame["start"].tolist() == [datetime(2024, 7, 15, 18, tzinfo=UTC)]


def test_a_lone_time_at_a_clock_change_is_not_guessed():
    twice, never = refusal(cells, "instant", "2024-11-03 01:30", "2024-03-10 02:30")
    assert "option repeated_hour" in twice[1]
    assert "does not exist" in never[1]
    assert cells("instant", "2024-11-03 01:30", repeated_hour="second") == [
        datetime(2024, 11, 3, 6, 30, tzinfo=UTC)
    ]


def test_control_characters_reach_neither_a_table_nor_a_terminal():
    with pytest.raises(FaultyFileError) as caught:
        cells("text", "a\x1b[31m")
    assert "\x1b" not in caught.value.detail


def test_in_a_workbook_only_a_number_stored_as_text_is_in_doubt():
    columns = [Column("mw", "float")]
    for options in ({}, {"decimal": "comma"}):
        assert table(workbook(A=[["mw"], [76.047]]), columns, **options).frame["mw"][2] == 76.047
    assert "option decimal" in refusal(table, workbook(A=[["mw"], ["76.047"]]), columns)[0][1]


def test_a_no_break_space_in_a_name_is_a_space():
    assert cells("text", "J\xa0K Smith", "") == ["J K Smith", None]
