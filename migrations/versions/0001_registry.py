"""Keys, resources, contested readings and the decision log."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_append_only, create_facts, create_records

revision = "0001"
down_revision = None

_REFUSE_CHANGE = """
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only: a correction is a new row', TG_TABLE_NAME
        USING ERRCODE = 'restrict_violation';
END $$
"""


def upgrade() -> None:
    op.execute(_REFUSE_CHANGE)
    op.execute("CREATE SEQUENCE record_ids")
    _access()
    _resources()
    _decisions()


def _access() -> None:
    create_records(
        "api_keys",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("provider", sa.Text),
        sa.Column("secret_hash", sa.Text, nullable=False, unique=True),
        sa.Column("expires_at", sa.DateTime(timezone=True), nullable=False),
    )
    create_records(
        "key_revocations",
        sa.Column(
            "key_id", sa.BigInteger, sa.ForeignKey("api_keys.id"), nullable=False, unique=True
        ),
    )
    create_append_only(
        "stored_responses",
        sa.Column("caller", sa.Text, primary_key=True),
        sa.Column("idempotency_key", sa.Text, primary_key=True),
        sa.Column("request_hash", sa.Text, nullable=False),
        sa.Column("status", sa.BigInteger, nullable=False),
        sa.Column("headers", sa.JSON, nullable=False),
        sa.Column("body", sa.LargeBinary, nullable=False),
    )


def _resources() -> None:
    op.create_table(
        "resources",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("name", sa.Text),
        sa.Column("provider", sa.Text, index=True),
        sa.Column("recorded_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("recorded_by", sa.Text, nullable=False),
    )
    create_facts(
        "resource_descriptions",
        sa.Column("effective_from", sa.Date),
        sa.Column("effective_to", sa.Date),
        sa.Column("description", sa.JSON, nullable=False),
    )


def _decisions() -> None:
    create_records(
        "reading_choices",
        sa.Column("reading", sa.Text, nullable=False),
        sa.Column("takes_other", sa.Boolean, nullable=False),
        sa.Column("reason", sa.Text, nullable=False),
    )
    create_append_only(
        "rulebook_texts",
        sa.Column("hash", sa.Text, primary_key=True),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("sources", sa.JSON, nullable=False),
    )
    create_append_only(
        "decisions",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("sequence", sa.BigInteger, nullable=False, unique=True),
        sa.Column("resource_id", sa.Text, sa.ForeignKey("resources.id")),
        sa.Column("delivery_year", sa.Integer, nullable=False),
        sa.Column("rule", sa.Text, nullable=False),
        sa.Column("outcome", sa.Text, nullable=False),
        sa.Column("explanation", sa.Text, nullable=False),
        sa.Column("inputs", sa.JSON, nullable=False),
        sa.Column("outputs", sa.JSON, nullable=False),
        sa.Column("trace", sa.JSON, nullable=False),
        sa.Column("citations", sa.JSON, nullable=False),
        sa.Column("contested", ARRAY(sa.Text), nullable=False),
        sa.Column("other_readings", ARRAY(sa.Text), nullable=False),
        sa.Column("fact_ids", ARRAY(sa.BigInteger), nullable=False),
        sa.Column("rests_on", ARRAY(sa.Uuid), nullable=False),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("rulebook_hash", sa.Text, sa.ForeignKey("rulebook_texts.hash"), nullable=False),
        sa.Column("engine_version", sa.Text, nullable=False),
        sa.Column("previous_hash", sa.Text, nullable=False),
        sa.Column("hash", sa.Text, nullable=False),
        sa.Index(None, "resource_id", "sequence"),
    )
