import json

import pytest
from typer.testing import CliRunner

from app import subjects, terminal
from app.errors import InvalidInputError
from tests.app.analyses.systems import MARGINAL, firm, store
from tests.app.studies.folders import DAY, day, write

subjects.modules("commands")
FLEET = [firm(), store("[b]B", 2, 12)]


def aucap_study(*arguments):
    arguments = ["study", *map(str, arguments)]
    return CliRunner().invoke(terminal.root, arguments, catch_exceptions=False).stdout


@pytest.fixture(autouse=True)
def folders(tmp_path, monkeypatch):
    settings = MARGINAL | {"draws": 200}
    write(tmp_path / "a", FLEET, day(50, {12: 99}) * 2, settings)
    write(tmp_path / "b", FLEET, day(50, {12: 99, 13: 99}) * 2, settings)
    (tmp_path / "new.csv").write_text(
        "id,technology,capability_mw,energy_mwh,cir_mw\nNEW,battery,1,10,1\n"
    )
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("command", "text", "key"),
    [
        ("elcc a", "[b]B", "resources"),
        ("why a b --resource [b]B", "The same in both: resource mix", "parts"),
        (f"fragility a --storm Ada={DAY}..{DAY}", "Ada: 2026-07-01 to", "left_out"),
        ("what-if a --planned new.csv --add-mw nuclear=-5", "storage_10h", "planned"),
        ("durations a [b]B", "6 (now)", "options"),
        ("penetration a storage_6h --mw 1 --mw 4", "holds 2 MW", "points"),
        ("run a --precision 0.01", "precision of 0.01 was reached", "precision"),
    ],
)
def test_each_prints_a_table_or_one_object(command, text, key):
    assert text in aucap_study(*command.split())
    assert json.loads(aucap_study(*command.split(), "--json"))[key]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("what-if a --add-mw 5", "write it as storage_4h=5000"),
        ("what-if a --add-mw coal=1 --add-mw coal=2", "'coal' twice"),
        ("what-if a --planned absent.csv", "absent.csv"),
        ("fragility a --storm Ada=2026-07-01", "write it as Elliott="),
    ],
)
def test_a_misspelt_option_is_named(command, cause):
    with pytest.raises(InvalidInputError, match=cause):
        aucap_study(*command.split())


def test_a_forecast_and_a_sweep_are_the_same_on_a_cluster(tmp_path):
    from tests.simulation.test_cluster import LOOPBACK, distributed  # skips without Dask

    later = "delivery_year,elcc_class,nameplate_mw\n2027/28,storage_6h,9\n"
    (tmp_path / "a" / "forecast.csv").write_text(later)
    with distributed.LocalCluster(
        n_workers=1, processes=False, protocol="tcp://", **LOOPBACK
    ) as cluster:
        for command in ("run a --json", "penetration a storage_6h --mw 4 --json"):
            there = aucap_study(*command.split(), "--scheduler", cluster.scheduler_address)
            assert there == aucap_study(*command.split())
        assert cluster.scheduler.n_tasks > 0
