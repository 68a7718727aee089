import gzip
import json

import pytest

from app.audit import bundles
from tests.app.audit.scene import accredit_three, run
from tests.app.fleet import PROVIDER, ok


def lines_of(response):
    assert response.status_code == 200, response.text
    return gzip.decompress(response.content).decode().splitlines(keepends=True)


def test_a_bundle_verifies_and_replays_with_no_database_after_an_upgrade(
    planner, database, database_url, tmp_path, monkeypatch, upgrade
):
    accredit_three(planner, database)
    file, head = tmp_path / "evidence.jsonl.gz", run("head").strip()
    run("export", tmp_path / "none", "--resource", "ABSENT", status=1)
    run("export", file)
    run("export", file, "--year", "2030/31", status=1)
    assert list(tmp_path.iterdir()) == [file]

    upgrade()
    monkeypatch.setenv("AUCAP_DATABASE_URL", "none")
    assert "9 decisions, 3 accreditations, 9 replayed" in run(
        "verify", "--bundle", file, "--head", head
    )


def test_a_spoilt_bundle_names_its_first_fault(planner, database, tmp_path):
    accredit_three(planner, database)
    lines = lines_of(planner.get("/v1/audit/bundle"))
    text, file = "".join(lines), tmp_path / "evidence"
    # After the heading and the rulebook, decision 5 is on the seventh line.
    link = json.dumps({"link": [5, json.loads(lines[6])["decision"][0]["digest"]]}) + "\n"
    for spoilt, named in [
        (text.replace('"aucap_mw":"120"', '"aucap_mw":"121"', 1), "decision 3 ("),
        (text.replace("min(rated_mw", "max(rated_mw"), "rulebook text"),
        (text.replace(lines[6], ""), "decision 5 is missing"),
        (text.replace(lines[6], link), "line 7 does not belong"),
        (text.replace(lines[6], '{"decision": [3]}\n'), "line 7 of the bundle is damaged"),
        (text.replace("Other Power", "Another"), "records has been altered"),
        ("".join(lines[:8]), "cut short after decision 6"),
        (text + lines[2], "altered"),
    ]:
        file.write_text(spoilt)
        assert named in bundles.verify(file).fault
    file.write_bytes(gzip.compress(text.encode())[:-2000])
    assert "damaged" in bundles.verify(file).fault
    for other in (b"", b"\x1f\x8bxx", b"id,name\n", b'{"bundle": {"format": 2}}'):
        file.write_bytes(other)
        with pytest.raises(bundles.NotABundleError):
            bundles.verify(file)


def test_a_providers_bundle_leads_to_the_head_and_shows_no_other_resource(
    planner, database, client_for, tmp_path
):
    accredit_three(planner, database)
    provider, file = client_for("provider", PROVIDER), tmp_path / "evidence"
    head = ok(provider.get("/v1/audit/head"))["head"]
    text = "".join(lines_of(provider.get("/v1/audit/bundle", params={"resource_id": "CT"})))
    file.write_text(text)
    found = bundles.verify(file, head)
    assert (found.whole, found.replayed, found.left_out) == (True, 3, 6)
    assert "THEIRS" not in text
    assert not bundles.verify(file, f"9:{'a' * 64}").whole
    assert provider.get("/v1/audit/bundle", params={"resource_id": "THEIRS"}).status_code == 404
    assert provider.get("/v1/audit/bundle", params={"delivery_year": "2026-27"}).status_code == 403

    for scope, replayed in [({"resource_id": "WIND"}, 3), ({"delivery_year": "2030-31"}, 0)]:
        file.write_bytes(planner.get("/v1/audit/bundle", params=scope).content)
        found = bundles.verify(file, head)
        assert (found.whole, found.replayed, found.left_out) == (True, replayed, 0)
