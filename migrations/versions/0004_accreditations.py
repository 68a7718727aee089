"""Accreditations."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_facts

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    create_facts(
        "accreditations",
        sa.Column("delivery_year", sa.Integer, nullable=False),
        sa.Column("posting_id", sa.BigInteger, sa.ForeignKey("postings.id"), nullable=False),
        sa.Column(
            "decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=False, unique=True
        ),
        sa.Column("ratings_source", sa.Text, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("elcc_class", sa.Text),
        sa.Column("effective_nameplate_mw", sa.Numeric),
        sa.Column("icap_mw", sa.Numeric),
        sa.Column("cir_mw", sa.Numeric),
        sa.Column("aucap_mw", sa.Numeric),
        sa.Column("aucap_factor", sa.Numeric),
        sa.Column("adjustment_assumed", sa.Boolean, nullable=False),
        sa.Column("reason", sa.Text),
        sa.Column("contested", ARRAY(sa.Text), nullable=False),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("rulebook_hash", sa.Text, nullable=False),
        sa.Column("engine_version", sa.Text, nullable=False),
        sa.Column("basis_hash", sa.Text, nullable=False),
        sa.Column("supersedes_id", sa.BigInteger, sa.ForeignKey("accreditations.id"), unique=True),
        sa.Index(None, "delivery_year", "resource_id", "id"),
        sa.Index(None, "delivery_year", "id"),
    )
