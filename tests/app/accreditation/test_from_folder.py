import shutil
from decimal import Decimal

import pytest
import sqlalchemy as sa

from app.accreditation.from_folder import NothingToPostError, accredit_study
from app.database.tables import Base
from app.studies.folder import read_study
from tests.app.fleet import ok
from tests.command_line import aucap


def row_counts(database):
    with database.engine.connect() as connection:
        count = sa.select(sa.func.count())
        return {
            t.name: connection.scalar(count.select_from(t)) for t in Base.metadata.sorted_tables
        }


def test_the_public_fleet_is_accredited_once_and_served(shared, database, client_for):
    study = read_study(shared / "studies/pjm-public", draws=200)
    outcome = accredit_study(database, study, lambda *_: None)
    exchange = client_for("exchange")
    url = "/v1/delivery-years/2026-27/aucap-factors"
    factors = {f["resource_id"]: f for f in ok(exchange.get(url, params={"limit": 5000}))["items"]}

    assert len(factors) == 2304
    assert {f["status"] for f in factors.values()} == {"accredited"}
    for id, without_database in outcome.study.result["resources"].items():
        assert float(factors[id]["aucap_mw"]) == without_database["aucap_mw"]
    assert factors.pop("DR")["aucap_factor"] is None
    assert all(Decimal(f["aucap_mw"]) <= Decimal(f["cir_mw"]) for f in factors.values())
    # 1.8 MWh lasts four hours at 0.45 MW.
    assert factors["2830-BA"]["icap_mw"] == "0.45"
    decision_id = factors["2830-BA"]["decision_id"]
    assert ok(exchange.post(f"/v1/decisions/{decision_id}/replay"))["matches"]

    before = row_counts(database)
    assert accredit_study(database, study, lambda *_: None).new_accreditations == 0
    assert row_counts(database) == before


def test_a_bad_folder_stores_nothing(shared, tmp_path, database, database_url):
    folder = shutil.copytree(
        shared / "studies/pjm-public", tmp_path / "s", copy_function=shutil.copyfile
    )
    resources = folder / "resources.csv"
    resources.write_text(resources.read_text().replace("combustion_turbine", "fusion", 1))
    message = aucap("accredit", folder, status=2).stderr
    assert all(part in message for part in ("resources.csv", "row 2", "fusion"))
    assert not any(row_counts(database).values())


def test_an_adequacy_study_is_refused_and_stores_nothing(tmp_path, database):
    (tmp_path / "study.yaml").write_text("delivery_year: 2026/27\nmethod: adequacy\n")
    (tmp_path / "resources.csv").write_text("id,technology,capability_mw\nA,nuclear,100\n")
    hours = "".join(f"2026-07-01T{hour:02}:00,90\n" for hour in range(24))
    (tmp_path / "load.csv").write_text("time,load_mw\n" + hours)
    with pytest.raises(NothingToPostError, match=r"study\.yaml, row 2"):
        accredit_study(database, read_study(tmp_path), lambda *_: None)
    assert not any(row_counts(database).values())
