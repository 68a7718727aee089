import io
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook

from app.files.columns import Column
from app.files.writers import csv_bytes, xlsx_bytes
from tests.app.files.helpers import table

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)"]


def test_csv_defuses_text_and_leaves_numbers_alone():
    content = csv_bytes(["=a", "mw"], [[text, Decimal("-1.50")] for text in FORMULAS])
    assert content.decode().splitlines() == ["'=a,mw", *(f"'{text},-1.5" for text in FORMULAS)]


def test_xlsx_holds_text_as_text():
    content = xlsx_bytes(["=a", "mw"], [[text, Decimal("-1.5")] for text in [*FORMULAS, "#N/A"]])
    page = load_workbook(io.BytesIO(content)).active
    assert [(cell.value, cell.data_type) for cell in page["A"]] == [
        (text, "s") for text in ["=a", *FORMULAS, "#N/A"]
    ]
    assert page["B2"].value == -1.5


@pytest.mark.parametrize("write", [csv_bytes, xlsx_bytes])
def test_every_kind_reads_back(write):
    record = {
        "text": "=Café",
        "decimal": Decimal("0.3"),
        "float": 0.25,
        "integer": 7,
        "boolean": False,
        "date": date(2024, 2, 29),
        "instant": datetime(2024, 11, 3, 6, tzinfo=UTC),
    }
    columns = [Column(kind, kind) for kind in record] + [Column("none", required=False)]
    content = write([*record, "none"], [[*record.values(), None]])
    assert list(table(content, columns).records()) == [(2, record)]


@given(st.text("'=+-@\",;a \né", min_size=1).map(str.strip).filter(bool))
def test_any_text_reads_back_from_csv(text):
    content = csv_bytes(["id", "name"], [["a", text]])
    assert table(content, [Column("id"), Column("name")]).frame["name"].tolist() == [text]
