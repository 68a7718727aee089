"""Elections and their terms, facilities, dual-fuel attestations and hydro control tests."""

from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.columns import decision
from migrations.guards import create_facts

revision = "0006"
down_revision = "0005"

# Without btree_gist, an exclusion constraint can compare two ids only as ranges of one value.
_NO_OVERLAP = """
CREATE TYPE text_range AS RANGE (subtype = text, collation = "C");
ALTER TABLE election_terms ADD CONSTRAINT election_terms_do_not_overlap EXCLUDE USING gist (
    text_range(resource_id, resource_id, '[]') WITH &&,
    text_range(kind, kind, '[]') WITH &&,
    int4range(first_year, last_year + 1) WITH &&
)
"""
_KEEP_TERMS = """
CREATE FUNCTION start_term() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    UPDATE election_terms SET last_year = least(last_year, NEW.first_year - 1)
        WHERE election_id = NEW.cuts_short_id AND (resource_id, kind) = (NEW.resource_id, NEW.kind);
    INSERT INTO election_terms (election_id, resource_id, kind, first_year, last_year)
        VALUES (NEW.id, NEW.resource_id, NEW.kind, NEW.first_year, NEW.term_ends);
    RETURN NULL;
END $$;
CREATE TRIGGER start_term AFTER INSERT ON elections FOR EACH ROW EXECUTE FUNCTION start_term();

CREATE FUNCTION withdraw_term() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    DELETE FROM election_terms WHERE election_id = NEW.record_id;
    UPDATE election_terms SET last_year = cut.term_ends
        FROM elections withdrawn JOIN elections cut ON cut.id = withdrawn.cuts_short_id
        WHERE withdrawn.id = NEW.record_id AND election_terms.election_id = cut.id;
    RETURN NULL;
END $$;
CREATE TRIGGER withdraw_term AFTER INSERT ON withdrawals
    FOR EACH ROW EXECUTE FUNCTION withdraw_term()
"""


def upgrade() -> None:
    _requests()
    _elections()
    _attestations()
    _hydro_control()


def _needed(name: str, *details: Any, **options: Any) -> sa.Column[Any]:
    return sa.Column(name, *details, nullable=False, **options)


def _choice() -> list[sa.Column[Any]]:
    return [
        _needed("kind", sa.Text),
        sa.Column("duration_hours", sa.BigInteger),
        sa.Column("modelling", sa.Text),
    ]


def _requests() -> None:
    create_facts(
        "election_requests",
        *_choice(),
        _needed("initial", sa.Boolean),
        _needed("auction", sa.JSON),
        _needed("requested_on", sa.Date),
        sa.Column("documentation", sa.Text),
        _needed("deadline", sa.Date),
        sa.Column("decide_by", sa.Date),
        sa.Column("effective_delivery_year", sa.Integer),
        decision(),
    )
    create_facts(
        "election_answers",
        _needed("request_id", sa.BigInteger, sa.ForeignKey("election_requests.id"), unique=True),
        _needed("status", sa.Text),
        _needed("answered_on", sa.Date),
        _needed("late", sa.Boolean),
        _needed("reasons", ARRAY(sa.Text)),
        sa.Column("effective_delivery_year", sa.Integer),
        sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id")),
    )


def _elections() -> None:
    create_facts(
        "elections",
        *_choice(),
        _needed("request_id", sa.BigInteger, sa.ForeignKey("election_requests.id")),
        _needed("first_year", sa.Integer),
        _needed("term_ends", sa.Integer),
        sa.Column("cuts_short_id", sa.BigInteger, sa.ForeignKey("elections.id")),
        decision(),
    )
    op.create_table(
        "election_terms",
        sa.Column("election_id", sa.BigInteger, sa.ForeignKey("elections.id"), primary_key=True),
        _needed("resource_id", sa.Text),
        _needed("kind", sa.Text),
        _needed("first_year", sa.Integer),
        _needed("last_year", sa.Integer),
    )
    op.execute(_NO_OVERLAP)
    op.execute(_KEEP_TERMS)
    create_facts(
        "facilities",
        sa.Column("first_year", sa.Integer),
        _needed("stand_alone_ids", ARRAY(sa.Text)),
        _needed("significant_interaction", sa.Boolean),
        _needed("reason", sa.Text),
        _needed("may_stand_alone", sa.Boolean),
        decision(),
    )


def _attestations() -> None:
    create_facts(
        "attestations",
        _needed("first_year", sa.Integer),
        _needed("last_year", sa.Integer),
        sa.Column("auction", sa.JSON),
        _needed("submitted_on", sa.Date),
        _needed("capable", sa.Boolean),
        sa.Column("capability", sa.JSON),
        sa.Column("documentation", sa.Text),
        _needed("accepted", sa.Boolean),
        _needed("reasons", ARRAY(sa.Text)),
        sa.Column("deadline", sa.Date),
        decision(),
    )


def _hydro_control() -> None:
    earlier = sa.ForeignKey("hydro_control_tests.id")
    create_facts(
        "hydro_control_tests",
        _needed("period_starts", sa.Date),
        _needed("assessed_on", sa.Date),
        _needed("passed", sa.Boolean),
        _needed("peak_mw", sa.Numeric),
        _needed("other_mw", sa.Numeric),
        _needed("required_mw", sa.Numeric),
        _needed("days_lacking", sa.BigInteger),
        _needed("next_period_starts", sa.Date),
        _needed("reclassified", sa.Boolean),
        _needed("effective_delivery_year", sa.Integer),
        sa.Column("exceptional_circumstances", sa.Text),
        sa.Column("replaces_id", sa.BigInteger, earlier, unique=True),
        decision("test_decision_id"),
        decision(),
    )
