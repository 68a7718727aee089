import pytest

from app.audit import log, verification
from app.decisions.hashing import GENESIS, chain_hash, decision_digest
from tests.app.audit.scene import accredit_three, run, tamper
from tests.app.fleet import ok, wind

OF_CT = "WHERE resource_id = 'CT'"
SPOILT = [
    ('UPDATE decisions SET outputs = \'{"icap_mw": "999"}\' WHERE sequence = 5', "decision 5 ("),
    ("UPDATE decisions SET recorded_by = 'x' WHERE sequence IN (4, 8)", "decision 4 ("),
    ("UPDATE decisions SET delivery_year = -1 WHERE sequence = 2", "decision 2 ("),
    ("UPDATE decisions SET recorded_at = recorded_at + '1us' WHERE sequence = 9", "decision 9 ("),
    ("UPDATE decisions SET hash = previous_hash WHERE sequence = 9", "decision 9 ("),
    ("DELETE FROM decisions WHERE sequence = 1", "decision 1 is missing"),
    ("DELETE FROM decisions WHERE sequence = 5", "decision 5 is missing"),
    ("DELETE FROM decisions WHERE sequence > 8", "decision 9 is missing"),
    ("DELETE FROM decisions WHERE sequence > 6", "decision 7 is missing"),
    ("UPDATE rulebook_texts SET sources = replace(sources::text, 'min(', 'max(')::json", "text"),
    ("DELETE FROM rulebook_texts", "the rulebook text of decision 1 ("),
    (f"UPDATE accreditations SET aucap_mw = 121 {OF_CT}", "on aucap_mw"),
    (f"UPDATE accreditations SET icap_mw = 1, cir_mw = 1 {OF_CT}", "on icap_mw, cir_mw"),
    (f"UPDATE accreditations SET posting_id = 0 {OF_CT}", "on posting_id"),
    (f"UPDATE accreditations SET supersedes_id = id {OF_CT}", "does not supersede"),
    (f"DELETE FROM accreditations {OF_CT}", "accreditation of 'CT' by decision 3"),
    ("DELETE FROM accreditations WHERE resource_id = 'WIND'", "of 'WIND' by decision 9"),
]


def test_the_first_altered_or_missing_record_is_named(planner, database):
    accredit_three(planner, database)
    for statement, named in SPOILT:
        with database.session() as session:
            tamper(session, statement)
            found = verification.verify(session)
        assert not found.whole, statement
        assert named in found.fault, statement


def test_a_cut_or_rewritten_log_shows_against_a_saved_head(planner, database):
    accredit_three(planner, database)
    saved = ok(planner.get("/v1/audit/head"))["head"]
    with database.session() as session:
        tamper(session, "DELETE FROM decisions WHERE resource_id = 'WIND'")
        tamper(session, "DELETE FROM accreditations WHERE resource_id = 'WIND'")
        assert verification.verify(session).whole
        assert "decision 7 is missing" in verification.verify(session, saved).fault

    with database.session() as session:
        tamper(session, 'UPDATE decisions SET outputs = \'{"icap_mw": "9"}\' WHERE sequence = 8')
        tamper(
            session,
            "UPDATE accreditations SET icap_mw = 9, effective_nameplate_mw = NULL "
            "WHERE resource_id = 'WIND'",
        )
        reseal(session, last=8)
        assert "9 (" in verification.verify(session).fault
        reseal(session, last=9)
        assert verification.verify(session).whole
        assert "rewritten" in verification.verify(session, saved).fault
        assert "8 (" in verification.verify(session, replay=True).fault

    ok(planner.post("/v1/resources/WIND/descriptions", json=wind(cir_mw=None)))
    found = ok(planner.get("/v1/audit/verification", params={"head": saved}))
    assert (found["whole"], found["accreditations"]) == (True, 4)


def reseal(session, last):
    previous = GENESIS
    for decision, _ in list(log.decisions(session))[:last]:
        digest = decision_digest(decision)
        seals = {"digest": digest, "previous": previous, "hash": chain_hash(previous, digest)}
        update = "UPDATE decisions SET digest = :digest, previous_hash = :previous, hash = :hash"
        tamper(session, f"{update} WHERE sequence = {decision['sequence']}", **seals)
        previous = seals["hash"]


@pytest.mark.usefixtures("database_url")
def test_the_command_exits_0_only_when_the_log_is_whole(planner, database, tmp_path):
    assert "whole: no decisions" in run("verify", "--head", run("head").strip())
    accredit_three(planner, database)
    (tmp_path / "head").write_text(run("head"), encoding="utf-16")
    assert "9 decisions, 3 accreditations, 9 replayed" in run(
        "verify", "--replay", "--head", tmp_path / "head"
    )
    with database.engine.begin() as connection:
        tamper(connection, "UPDATE decisions SET outcome = 'x' WHERE sequence = 2")
    assert "decision 2 (" in run("verify", status=1)
