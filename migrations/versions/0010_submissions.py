"""Documents, data submissions and GADS filings."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.columns import decision, required
from migrations.guards import create_facts

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    create_facts(
        "documents",
        *required(name=sa.Text, sha256=sa.Text, size_bytes=sa.BigInteger, content=sa.LargeBinary),
    )
    create_facts(
        "data_submissions",
        *required(delivery_year=sa.Integer, valid_through=sa.Integer, rulebook=sa.Text),
        *required(auction=sa.Text, submitted_on=sa.Date, deadline=sa.Date, answer_by=sa.Date),
        *required(circumstances=sa.JSON, values=sa.JSON, feeds=sa.JSON),
        *required(accepted=sa.Boolean, late=sa.Boolean, reasons=ARRAY(sa.Text)),
        sa.Column("series_through", sa.Date),
        decision(),
    )
    submission = sa.ForeignKey("data_submissions.id")
    create_facts(
        "data_validations",
        sa.Column("submission_id", sa.BigInteger, submission, nullable=False, index=True),
        *required(status=sa.Text, invalid_items=ARRAY(sa.Text), valid_through=sa.Integer),
        *required(answered_on=sa.Date, late=sa.Boolean),
        sa.Column("reason", sa.Text),
        decision(),
    )
    create_facts(
        "gads_filings",
        *required(month=sa.Date, filed_on=sa.Date, status=sa.Text),
        sa.Column("document_id", sa.BigInteger, sa.ForeignKey("documents.id")),
        decision(),
    )
