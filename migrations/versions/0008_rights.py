"""Interconnection rights and nameplates."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.columns import decision, optional, required
from migrations.guards import create_facts

revision = "0008"
down_revision = "0007"


def _finding() -> list[sa.Column[Any]]:
    return [
        sa.Column("year", sa.BigInteger, nullable=False, index=True),
        *required(status=sa.Text, explanation=sa.Text, contested=ARRAY(sa.Text)),
        *optional(cir_mw=sa.Numeric),
    ]


def upgrade() -> None:
    create_facts(
        "rights_entries",
        *required(kind=sa.Text, effective_on=sa.Date, members=ARRAY(sa.Text)),
        *optional(effective_to=sa.Date, mw=sa.Numeric, icap_held_until=sa.Date),
        *optional(reference=sa.Text, refused_because=sa.Text),
        decision(nullable=True),
    )
    create_facts(
        "retention_assessments",
        *_finding(),
        *optional(retained_cir_mw=sa.Numeric, lost_mw=sa.Numeric, lost_on=sa.Date),
        *optional(reduce_icap_on=sa.Date, reduce_icap_to_mw=sa.Numeric),
        *required(pooled_with=ARRAY(sa.Text), basis_hash=sa.Text),
        sa.Column("entry_id", sa.BigInteger, sa.ForeignKey("rights_entries.id")),
        decision(),
    )
    create_facts(
        "rights_outlooks",
        *_finding(),
        *optional(required_mw=sa.Numeric, at_risk_mw=sa.Numeric),
        *required(rules_hash=sa.Text),
    )
    create_facts(
        "nameplate_entries",
        *required(kind=sa.Text, effective_on=sa.Date, received_on=sa.Date, after=sa.Numeric),
        *required(reasons=ARRAY(sa.Text), explanation=sa.Text),
        *optional(component=sa.BigInteger, before=sa.Numeric, described=sa.Numeric),
        *optional(changes=sa.Text, reference=sa.Text),
        decision(),
    )
