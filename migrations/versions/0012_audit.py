"""Each decision's own digest, and the indexes that auditors search by."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.add_column("decisions", sa.Column("digest", sa.Text, nullable=False))
    searched = "rule", "outcome", "delivery_year"
    for name in searched:
        covered = [other for other in (*searched, "resource_id") if other != name]
        op.create_index(None, "decisions", [name, "sequence"], postgresql_include=covered)
    op.create_index(None, "decisions", ["recorded_at", "sequence"])
    op.create_index(
        "decisions_contested_ix",
        "decisions",
        ["sequence"],
        postgresql_include=["contested", "rule", "outcome", "delivery_year", "resource_id"],
        postgresql_where=sa.text("contested <> '{}'"),
    )
