"""Documents, data submissions and GADS filings."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_facts

revision = "0010"
down_revision = "0009"


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _decision() -> sa.Column[Any]:
    return sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=False)


def upgrade() -> None:
    create_facts(
        "documents",
        *_required(name=sa.Text, sha256=sa.Text, size_bytes=sa.BigInteger, content=sa.LargeBinary),
    )
    create_facts(
        "data_submissions",
        *_required(delivery_year=sa.Integer, valid_through=sa.Integer, rulebook=sa.Text),
        *_required(auction=sa.Text, submitted_on=sa.Date, deadline=sa.Date, answer_by=sa.Date),
        *_required(circumstances=sa.JSON, values=sa.JSON, feeds=sa.JSON),
        *_required(accepted=sa.Boolean, late=sa.Boolean, reasons=ARRAY(sa.Text)),
        sa.Column("series_through", sa.Date),
        _decision(),
    )
    submission = sa.ForeignKey("data_submissions.id")
    create_facts(
        "data_validations",
        sa.Column("submission_id", sa.BigInteger, submission, nullable=False, index=True),
        *_required(status=sa.Text, invalid_items=ARRAY(sa.Text), valid_through=sa.Integer),
        *_required(answered_on=sa.Date, late=sa.Boolean),
        sa.Column("reason", sa.Text),
        _decision(),
    )
    create_facts(
        "gads_filings",
        *_required(month=sa.Date, status=sa.Text),
        sa.Column("filed_on", sa.Date),
        sa.Column("document_id", sa.BigInteger, sa.ForeignKey("documents.id")),
        sa.Column("reason", sa.Text),
        _decision(),
    )
