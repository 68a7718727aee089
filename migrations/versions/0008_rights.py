"""Interconnection rights and nameplates."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_facts

revision = "0008"
down_revision = "0007"


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _optional(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name, kind in types.items()]


def _decision(*, nullable: bool) -> sa.Column[Any]:
    return sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=nullable)


def _create_withdrawals(name: str, of: str) -> None:
    entry = sa.Column("entry_id", sa.BigInteger, sa.ForeignKey(of), nullable=False, unique=True)
    create_facts(name, entry, *_required(reason=sa.Text))


def _finding() -> list[sa.Column[Any]]:
    return [
        sa.Column("year", sa.BigInteger, nullable=False, index=True),
        *_required(status=sa.Text, explanation=sa.Text, contested=ARRAY(sa.Text)),
        *_optional(cir_mw=sa.Numeric),
    ]


def upgrade() -> None:
    create_facts(
        "rights_entries",
        *_required(kind=sa.Text, effective_on=sa.Date, members=ARRAY(sa.Text)),
        *_optional(effective_to=sa.Date, mw=sa.Numeric, icap_held_until=sa.Date),
        *_optional(reference=sa.Text, refused_because=sa.Text),
        _decision(nullable=True),
    )
    _create_withdrawals("rights_withdrawals", of="rights_entries.id")
    create_facts(
        "retention_assessments",
        *_finding(),
        *_optional(retained_cir_mw=sa.Numeric, lost_mw=sa.Numeric, lost_on=sa.Date),
        *_optional(reduce_icap_on=sa.Date, reduce_icap_to_mw=sa.Numeric),
        *_required(pooled_with=ARRAY(sa.Text), basis_hash=sa.Text),
        sa.Column("entry_id", sa.BigInteger, sa.ForeignKey("rights_entries.id")),
        _decision(nullable=False),
    )
    create_facts(
        "rights_outlooks",
        *_finding(),
        *_optional(required_mw=sa.Numeric, at_risk_mw=sa.Numeric),
        *_required(rules_hash=sa.Text),
    )
    create_facts(
        "nameplate_entries",
        *_required(kind=sa.Text, effective_on=sa.Date, received_on=sa.Date, after=sa.Numeric),
        *_required(reasons=ARRAY(sa.Text), explanation=sa.Text),
        *_optional(component=sa.BigInteger, before=sa.Numeric, described=sa.Numeric),
        *_optional(changes=sa.Text, reference=sa.Text),
        _decision(nullable=False),
    )
    _create_withdrawals("nameplate_withdrawals", of="nameplate_entries.id")
