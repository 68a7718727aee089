"""Studies and their results."""

import sqlalchemy as sa

from migrations.guards import create_records

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    create_records(
        "study_results",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("delivery_year", sa.Integer, nullable=False),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("input_hash", sa.Text, nullable=False, index=True),
        sa.Column("versions", sa.JSON, nullable=False),
        sa.Column("result", sa.JSON, nullable=False),
        sa.Column("ratings", sa.JSON, nullable=False),
    )
