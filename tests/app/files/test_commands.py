import pytest
from typer.testing import CliRunner

from app.files.commands import files
from app.files.drafts import CannotWriteError
from app.files.faults import FaultyFileError
from tests.app.files.helpers import hours, series

MESSY = """Timestamp;Load (MW)
31.01.2024 00:00;100,5
31.01.2024 01:00;9.999.999
31.01.2024 02:00;102,5
31.01.2024 04:00;104,5
"""
REPAIRS = "--drop-wild", "--fill-gaps", "1", "--timezone", "UTC"


def run(*arguments):
    return CliRunner().invoke(files, [str(argument) for argument in arguments])


@pytest.fixture
def messy(tmp_path):
    path = tmp_path / "messy.csv"
    path.write_text(MESSY)
    return path


def test_inspect_describes_a_file_and_then_refuses_its_faults(messy):
    result = run("inspect", messy)
    assert "semicolons; decimal commas; dates in the order dmy" in result.stdout
    assert "5 hours, beginning 2024-01-31T05:00Z" in result.stdout
    assert "row 5: the hour beginning 2024-01-31T08:00Z is missing" in result.stdout
    assert [fault.row for fault in result.exception.faults] == [3]


@pytest.mark.parametrize("suffix", [".csv", ".csv.gz", ".xlsx", ".parquet"])
def test_convert_repairs_on_request_and_says_so(messy, suffix):
    out = messy.with_name("load" + suffix)
    result = run("convert", messy, out, *REPAIRS)
    assert (result.stderr.count("; filled"), result.stderr.count("; dropped")) == (2, 1)
    frame = series(out).frame
    assert list(frame.index) == hours("2024-01-31", 5)
    assert frame["load_mw"].tolist() == [100.5, 101.5, 102.5, 103.5, 104.5]


def test_convert_writes_nothing_from_a_faulty_file(messy):
    assert isinstance(run("convert", messy, messy.with_name("a.csv")).exception, FaultyFileError)
    assert list(messy.parent.iterdir()) == [messy]


@pytest.mark.parametrize("name", ["messy.csv", "load.json", "absent/load.csv"])
def test_convert_refuses_an_output_that_it_should_not_write(messy, name):
    result = run("convert", messy, messy.parent / name, *REPAIRS)
    assert isinstance(result.exception, CannotWriteError)
    assert messy.read_text() == MESSY


def test_convert_tidies_a_table_and_keeps_its_names(tmp_path):
    source, out = tmp_path / "units.csv", tmp_path / "tidy.csv"
    source.write_text("unit_id;mw;since\n1.10;1.234,5;31.01.2024\n2;;\n")
    run("convert", source, out)
    assert out.read_text() == "unit_id,mw,since\n1.10,1234.5,2024-01-31\n2,,\n"


@pytest.mark.parametrize(("flag", "value"), [("--timezone", "Mars"), ("--hour", "middle")])
def test_a_bad_option_is_named(messy, flag, value):
    result = run("inspect", messy, flag, value)
    assert (result.exit_code, flag in result.stderr) == (2, True)
