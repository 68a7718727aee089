"""Studies, their frozen inputs and their results."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_records

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    create_records(
        "studies",
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("method", sa.Text, nullable=False),
        sa.Column("delivery_year", sa.Integer, nullable=False),
        sa.Column("rulebook", sa.Text, nullable=False),
        sa.Column("source", sa.Text, nullable=False),
        sa.Column("input_hash", sa.Text, nullable=False, unique=True),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("versions", sa.JSON, nullable=False),
        sa.Column("other_readings", ARRAY(sa.Text), nullable=False),
        sa.Column("fact_ids", ARRAY(sa.BigInteger), nullable=False),
        sa.Column("warnings", sa.JSON, nullable=False),
    )
    create_records(
        "study_folder_parts",
        sa.Column(
            "study_id", sa.BigInteger, sa.ForeignKey("studies.id"), nullable=False, index=True
        ),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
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
