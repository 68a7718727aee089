import csv
import io
from concurrent.futures import ThreadPoolExecutor

import sqlalchemy as sa
from openpyxl import load_workbook

from app.accreditation.models import Accreditation
from app.resources import service as resources
from app.resources.schemas import DatedDescription
from tests.app.audit.scene import OTHER, accredit_three
from tests.app.fleet import factor, ok, post_ratings, register, wind

FACTORS = "/v1/delivery-years/2026-27/aucap-factors"
CHANGES = "/v1/aucap-factor-changes"


def test_files_and_filters_give_the_same_factors(planner, database, client_for):
    accredit_three(planner, database)
    register(planner, wind("=1+1", cir_mw=None))
    exchange = client_for("exchange")
    rows = list(csv.DictReader(io.StringIO(exchange.get(f"{FACTORS}.csv").text)))
    by_id = {row["resource_id"]: (row["status"], row["aucap_mw"]) for row in rows}
    assert (by_id["CT"], by_id["'=1+1"]) == (("accredited", "120"), ("undetermined", ""))
    sheet = load_workbook(io.BytesIO(exchange.get(f"{FACTORS}.xlsx").content)).active
    header, *cells = sheet.values
    by_id = {row[0]: row[header.index("aucap_factor")] for row in cells}
    assert (len(by_id), by_id["CT"], by_id["=1+1"]) == (4, 0.6, None)
    assert all(cell.data_type == "s" for cell in sheet["A"])

    def listed(**criteria):
        return {item["resource_id"] for item in ok(exchange.get(FACTORS, params=criteria))["items"]}

    assert listed(resource_id=["CT", "WIND"]) == {"CT", "WIND"}
    assert listed(elcc_class="gas_ct", provider=OTHER) == {"THEIRS"}
    assert listed(status="undetermined") == {"=1+1"}
    ok(planner.post("/v1/resources/=1+1/descriptions", json=wind("=1+1")))
    assert listed(status="undetermined") == set()

    theirs = client_for("provider", OTHER)
    assert [line[:6] for line in theirs.get(f"{FACTORS}.csv").text.splitlines()[1:]] == ["THEIRS"]
    assert [item["resource_id"] for item in ok(theirs.get(CHANGES))["items"]] == ["THEIRS"]


def test_an_etag_holds_until_its_factors_change(planner, database):
    accredit_three(planner, database)
    urls = [f"{FACTORS}{end}" for end in ("", ".csv", ".xlsx", "/WIND", "/CT")]
    tags = {url: planner.get(url).headers["etag"] for url in urls}

    def statuses():
        return [
            planner.get(u, headers={"If-None-Match": f'"x", {tags[u]}'}).status_code for u in urls
        ]

    assert len(set(tags.values())) == 5
    assert statuses() == [304] * 5
    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=50)))
    assert statuses() == [200, 200, 200, 200, 304]


def test_the_feed_misses_nothing_under_concurrent_writers(planner, database):
    cursor = ok(planner.get(CHANGES))["next_cursor"]
    ids = ["A", "B", "C", "D"]
    register(planner, *map(wind, ids))
    post_ratings(database, onshore_wind="0.41")

    def write(id):
        for cir_mw in range(1, 5):
            with database.writing() as session:
                resources.describe(session, id, DatedDescription(**wind(id, cir_mw=cir_mw)))

    seen, is_done = [], False
    with ThreadPoolExecutor(len(ids)) as pool:
        writers = [pool.submit(write, id) for id in ids]
        while not is_done:
            were_finished = all(writer.done() for writer in writers)
            page = ok(planner.get(CHANGES, params={"cursor": cursor, "limit": 3}))
            seen, cursor = seen + page["items"], page["next_cursor"]
            is_done = were_finished and page["caught_up"]

    with database.session() as session:
        stored = session.scalars(sa.select(Accreditation.id).order_by(Accreditation.id)).all()
    assert [item["id"] for item in seen] == stored
    for id in ids:
        assert [f["aucap_mw"] for f in seen if f["resource_id"] == id] == ["35", "1", "2", "3", "4"]
    idle = ok(planner.get(CHANGES, params={"cursor": cursor}))
    assert idle == {"items": [], "next_cursor": cursor, "caught_up": True}
    assert ok(planner.get(CHANGES, params={"delivery_year": "2027-28"}))["items"] == []


def test_a_stale_accreditation_says_what_superseded_it_and_why(planner, database):
    accredit_three(planner, database)
    first = factor(planner, "WIND")
    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=50)))
    post_ratings(database, gas_ct="0.6", onshore_wind="0.3")

    new, middle, old = ok(planner.get("/v1/resources/WIND/accreditations"))["items"]
    shown = [(row["aucap_mw"], row["stale"]) for row in (new, middle, old)]
    assert shown == [("30", False), ("41", True), ("35", True)]
    assert (old["superseded_by"]["id"], new["superseded_by"]) == (middle["id"], None)
    assert [cause["kind"] for cause in middle["stale_because"]] == ["posting"]
    dropped, added = (cause["detail"].split(" ", 2) for cause in old["stale_because"])
    assert (added[0], added[2], dropped[2]) == (
        "resource_descriptions",
        "now counts",
        "no longer counts",
    )

    last = ok(planner.get(f"/v1/decisions/{first['decision_id']}"))
    step = ok(planner.get(f"/v1/decisions/{last['rests_on'][0]}"))
    assert {(d["stale"], d["superseded_by"]) for d in (last, step)} == {
        (True, middle["decision_id"])
    }
    assert ok(planner.get(f"/v1/decisions/{new['decision_id']}"))["stale"] is False
