import gzip
import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.files.columns import Column
from app.files.faults import Faults, FaultyFileError
from app.files.sources import Upload, find_table
from tests.app.files.helpers import packed, refusal, table, workbook

COLUMNS = [Column("name"), Column("cir_mw", "decimal"), Column("since", "date")]
PLAIN = "name,cir_mw,since\nCafé,1234.5,2024-01-31\n007,0.1,2024-02-29\n"
CELLS = [
    ["name", "cir_mw", "since"],
    ["Café", 1234.5, date(2024, 1, 31)],
    ["007", 0.1, datetime(2024, 2, 29)],
]
EXPECTED = [
    {"name": "Café", "cir_mw": Decimal("1234.5"), "since": date(2024, 1, 31)},
    {"name": "007", "cir_mw": Decimal("0.1"), "since": date(2024, 2, 29)},
]


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(f"{name}.csv", content)
    return stream.getvalue()


def values(content, **options):
    return [record for _, record in table(content, COLUMNS, **options).records()]


FORMS = {
    "plain": PLAIN,
    **{
        name: PLAIN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1252")
    },
    "accents apart": PLAIN.replace("é", "e\u0301"),
    "windows line ends": PLAIN.replace("\n", "\r\n"),
    "old mac line ends": PLAIN.replace("\n", "\r"),
    "tabs": PLAIN.replace(",", "\t"),
    "pipes": PLAIN.replace(",", "|"),
    "excel's hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "german": "Name;CIR (MW);Since\nCafé;1.234,5;31.01.2024\n007;0,1;29.02.2024",
    "french": "name;cir_mw;since\nCafé;1\u202f234,5;31/01/2024\n007;0,1;29/02/2024",
    "american": 'NAME, CIR MW, SINCE\n Café , "1,234.50", 1/31/24\n"007", 1E-1,"Feb 29, 2024"',
    "title": "Rights, by unit\nDate,2024-05-01\n\n" + PLAIN,
    "empty rows and columns": PLAIN.replace("\n", ",,\n  \n,,,,\n"),
    "joined files": PLAIN.replace("007", "name,cir_mw,since\n007"),
    "index of pandas": ",name,cir_mw,since\n0,Café,1234.5,20240131\n1,007,.1,29-Feb-24",
    "serial dates": "since,cir_mw,name\n45322,1234.5,Café\n45351,0.1,007",
    "gzip": packed(PLAIN),
    "zip": zipped(units=PLAIN),
    "xlsx": workbook(Notes=[["Read me"]], Units=[["Rights"], [], *CELLS]),
    "parquet": pd.DataFrame(EXPECTED).to_parquet(),
    "parquet of floats": pd.DataFrame(EXPECTED)
    .astype({"cir_mw": float, "since": "datetime64[ns]", "name": "category"})
    .set_axis([5, 3])
    .to_parquet(),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_table(form):
    assert values(FORMS[form]) == EXPECTED


@pytest.mark.parametrize("quote", ["", '"'])
def test_rows_are_numbered_as_in_the_file(quote):
    text = f"Title\n\nname\tcir_mw\n\n{quote}a{quote}\t1\n\t\n\nb\t2\n"
    assert list(table(text, COLUMNS[:2]).frame.index) == [5, 8]


def test_rows_of_a_sheet_are_numbered_as_in_the_sheet():
    content = workbook(Units=[[], [], [None, "name"], [None, "a"], [], [None, 101]])
    assert dict(table(content, COLUMNS[:1]).records()) == {4: {"name": "a"}, 6: {"name": "101"}}


def test_a_title_and_a_guessed_code_page_are_reported():
    faults = Faults()
    table(("Title\n" + PLAIN).encode("windows-1252"), COLUMNS, faults=faults)
    assert [warning.row for warning in faults.warnings] == [3, 2]


def test_another_code_page_needs_its_name():
    content = PLAIN.replace("Café", "Днепр").encode("cp1251")
    [(row, cause)] = refusal(values, content)
    assert (row, "option encoding" in cause) == (2, True)
    assert values(content, encoding="cp1251")[0]["name"] == "Днепр"


@pytest.mark.parametrize(
    ("content", "row", "cause"),
    [
        (b"", None, "empty"),
        (packed(PLAIN)[:-9], None, "cut short"),
        (FORMS["xlsx"][:-100], None, "damaged"),
        (FORMS["parquet"][:-10], None, "damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00", None, "not a CSV"),
        (b"\xd0\xcf\x11\xe0rest", None, "save it as plain xlsx"),
        (PLAIN.replace("Café", '"Café'), 2, "quotation mark"),
        (PLAIN.replace("2024-02-29", "2024-02-29,5"), 3, "no header"),
        (PLAIN.replace("since", "CIR MW"), 1, "each stand for cir_mw"),
        (PLAIN.replace("since", "until"), 1, "no column since"),
        (zipped(a=PLAIN, b=PLAIN), None, "option member"),
        (workbook(A=CELLS, B=CELLS), None, "option sheet"),
        (pd.DataFrame({"name": [[1]]}).to_parquet(), 1, "lists"),
    ],
    ids=range(13),
)
def test_an_unreadable_file_says_why(content, row, cause):
    [found] = refusal(values, content)
    assert found[0] == row
    assert cause in found[1]


def test_options_pick_a_sheet_or_a_member():
    assert values(workbook(A=CELLS[:2], B=CELLS), sheet="b") == EXPECTED
    assert values(zipped(a="x", b=PLAIN), member="b.csv") == EXPECTED


@pytest.mark.parametrize("cell", ["#DIV/0!", "=1+1"])
def test_a_cell_with_no_result_is_not_taken_for_a_blank(cell):
    content = workbook(Units=[["name", "cir_mw"], ["a", 1], ["b", cell]])
    columns = [Column("name"), Column("cir_mw", "decimal", required=False)]
    assert [row for row, _ in refusal(table, content, columns)] == [3]


def with_shared_text(text, cells):
    """A workbook as Excel writes it, with one copy of a text that many cells refer to."""
    rows = "".join(f'<row><c r="A{n + 1}" t="s"><v>0</v></c></row>' for n in range(cells))
    with zipfile.ZipFile(io.BytesIO(workbook(A=[]))) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/sharedStrings.xml"] = f"<sst><si><t>{text}</t></si></sst>"
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


LARGE = "name\n" + "a\n" * 100_000


@pytest.mark.parametrize(
    "content",
    [
        LARGE.encode(),
        packed(LARGE),
        zipped(a=LARGE),
        gzip.compress(b"name\n" + b"," * 5000 + b"\na" * 1000),
        workbook(A=[["name"], *[["a" * 30_000 + str(i)] for i in range(5)]]),
        with_shared_text("a" * 30_000, cells=10),
        workbook(A=[["name"], *[[]] * 2000, {"XFD": "far"}]),
        pd.DataFrame({"name": [0.0] * 20_000}).to_parquet(),
        pd.DataFrame({"name": ["a" * 5000] * 100}).to_parquet(),
    ],
    ids=["text", "gzip", "zip", "ragged", "xlsx", "shared", "sparse", "parquet", "dictionary"],
)
def test_what_unpacks_beyond_the_limit_is_refused(content):
    [(_, cause)] = refusal(table, Upload("big", content, 100_000), COLUMNS[:1])
    assert "limit of 100,000 bytes" in cause


def test_a_path_that_is_no_file_is_refused(tmp_path):
    assert "cannot be opened" in refusal(values, tmp_path / "absent.csv")[0][1]
    assert "cannot be opened" in refusal(values, tmp_path)[0][1]


def test_a_folder_holds_each_table_once(tmp_path):
    (tmp_path / "Load.CSV").touch()
    assert find_table(tmp_path, "load", Faults()).name == "Load.CSV"
    assert find_table(tmp_path, "weather", Faults()) is None
    (tmp_path / "load.xlsx").touch()
    assert "keep only one" in refusal(find_table, tmp_path, "load", Faults())[0][1]


@given(st.sampled_from(sorted(FORMS)), st.integers(0, 10_000), st.binary(max_size=3))
def test_a_damaged_file_is_read_or_refused_and_never_crashes(form, place, junk):
    content = FORMS[form] if isinstance(FORMS[form], bytes) else FORMS[form].encode()
    place %= len(content)
    try:
        rows = len(values(content[:place] + junk + content[place + 1 :]))
    except FaultyFileError as error:
        rows = len(error.faults)
    assert rows > 0
