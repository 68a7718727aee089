"""Sell Offers and FRR commitments."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_facts

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    create_facts(
        "offers",
        sa.Column("delivery_year", sa.Integer, nullable=False, index=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("auction", sa.Text),
        sa.Column("ucap_mw", sa.Numeric, nullable=False),
        sa.Column("must_offer", sa.Boolean),
        sa.Column("accepted", sa.Boolean, nullable=False),
        sa.Column("reasons", ARRAY(sa.Text), nullable=False),
        sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=False),
    )
    create_facts(
        "offer_clearings",
        sa.Column(
            "offer_id", sa.BigInteger, sa.ForeignKey("offers.id"), nullable=False, index=True
        ),
        sa.Column("cleared_mw", sa.Numeric, nullable=False),
    )
