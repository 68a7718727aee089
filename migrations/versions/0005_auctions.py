"""Edits to the auction calendar."""

import sqlalchemy as sa

from migrations.guards import create_records

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    create_records(
        "auction_edits",
        sa.Column("delivery_year", sa.Integer, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("dates", sa.JSON),
    )
