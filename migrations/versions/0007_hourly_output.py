"""Hourly output and load."""

from typing import Any

import sqlalchemy as sa

from migrations.guards import create_facts, create_records

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    create_facts("output_uploads", sa.Column("component", sa.BigInteger), *_series())
    create_records("load_uploads", *_series())


def _series() -> list[sa.Column[Any]]:
    return [
        sa.Column("file", sa.Text, nullable=False),
        sa.Column("first_hour", sa.DateTime(timezone=True), nullable=False),
        sa.Column("last_hour", sa.DateTime(timezone=True), nullable=False),
        sa.Column("missing_hours", sa.BigInteger, nullable=False),
        sa.Column("filled_hours", sa.BigInteger, nullable=False),
        sa.Column("packed_mw", sa.LargeBinary, nullable=False),
    ]
