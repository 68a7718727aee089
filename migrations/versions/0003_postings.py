"""Withdrawals, and published ratings."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.columns import required
from migrations.guards import create_facts, create_records

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    for create, name in (create_facts, "withdrawals"), (create_records, "system_withdrawals"):
        record = sa.Column("record_id", sa.BigInteger, nullable=False, unique=True)
        create(name, record, *required(reason=sa.Text))
    create_records(
        "postings",
        sa.Column("delivery_year", sa.Integer, nullable=False, index=True),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("posted_on", sa.Date, nullable=False),
        sa.Column("auction", sa.Text),
        sa.Column("title", sa.Text, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("study_id", sa.BigInteger, sa.ForeignKey("study_results.id")),
        sa.Column("class_ratings", sa.JSON, nullable=False),
        sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id")),
    )
    create_facts(
        "posted_resource_ratings",
        sa.Column(
            "posting_id", sa.BigInteger, sa.ForeignKey("postings.id"), nullable=False, index=True
        ),
        sa.Column("elcc_class", sa.Text),
        sa.Column("rating", sa.JSON, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
    )
    create_facts(
        "floor_tables",
        sa.Column("cohort", sa.BigInteger, nullable=False),
        sa.Column("elcc_class", sa.Text),
        sa.Column("nameplate_mw", sa.Numeric, nullable=False),
        sa.Column("floors", sa.JSON, nullable=False),
        sa.Column("ground", sa.Text),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("reasons", ARRAY(sa.Text), nullable=False),
        sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=False),
    )
