"""Jobs, and the queue that hands them to workers."""

import sqlalchemy as sa
from alembic import op

from migrations import job_queue
from migrations.guards import create_records

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    create_records(
        "jobs",
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("study_id", sa.BigInteger, sa.ForeignKey("studies.id"), index=True),
        sa.Column("arguments", sa.JSON, nullable=False),
    )
    create_records(
        "job_endings",
        sa.Column("job_id", sa.BigInteger, sa.ForeignKey("jobs.id"), nullable=False, unique=True),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("cause", sa.Text),
        sa.Column("result", sa.JSON, nullable=False),
    )
    op.create_table(
        "job_progress",
        sa.Column("job_id", sa.BigInteger, sa.ForeignKey("jobs.id"), primary_key=True),
        sa.Column("attempts", sa.BigInteger, nullable=False),
        sa.Column("step", sa.Text),
        sa.Column("fraction", sa.Double, nullable=False),
    )
    job_queue.create(op.get_bind())
