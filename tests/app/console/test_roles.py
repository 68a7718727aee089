import re

from tests.app.console.visits import listed, submit, text_of
from tests.app.fleet import PROVIDER, factor, ok, post_ratings, register, turbine, wind
from tests.app.interconnection_rights.history import record_tests


def test_a_revoked_key_ends_the_session(visitor, client_for):
    client, admin = visitor("planner"), client_for("admin")
    [key] = (one for one in ok(admin.get("/v1/keys"))["items"] if one["role"] == "planner")
    ok(admin.post(f"/v1/keys/{key['id']}/revocation"))
    assert "expired or been revoked" in text_of(client.get("/studies", follow_redirects=True))
    assert "aucap_key" not in client.cookies


def test_each_role_sees_what_the_api_would_show_it(visitor, planner, database):
    register(planner, turbine(), wind("THEIRS", provider="Rival Energy"))
    record_tests(database, "CT", {2024: 190, 2025: 190, 2026: 190})
    post_ratings(database, onshore_wind="0.41", gas_ct="0.6")
    theirs = f"/decisions/{factor(planner, 'THEIRS')['decision_id']}"

    auditor = visitor("auditor")
    assert listed(auditor.get("/")) == ["CT", "THEIRS"]
    assert "Start a study" not in text_of(auditor.get("/studies"))
    for path in "/studies/new", "/studies/1/publication", "/studies/1/cancellation":
        assert "admin, planner" in text_of(submit(auditor, path), 403)

    provider = visitor("provider", PROVIDER)
    for path in "/", "/fleet.csv", "/decisions":
        assert "CT" in provider.get(path).text
        assert not re.search("THEIRS|Rival", provider.get(path).text)
    trial = f"/rulebooks/manual-21b/rules/accredited_ucap/try?decision={theirs[11:]}"
    for path in "/resources/THEIRS", theirs, trial:
        assert "There is nothing here" in text_of(provider.get(path), 404)
    assert submit(provider, theirs).status_code == 404
    assert provider.get("/studies").status_code == 403

    exchange = visitor("exchange")
    for path in "/", "/fleet.csv", "/resources/CT":
        compliance = "(?i)overdue|at.risk|obligations|tests"
        assert re.search(compliance, auditor.get(path).text)
        assert "120" in exchange.get(path).text
        assert not re.search(compliance, exchange.get(path).text)
    assert exchange.get("/decisions").status_code == 403
