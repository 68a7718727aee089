"""Capability tests, site conditions and CAPMODs."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.guards import create_facts

revision = "0009"
down_revision = "0008"


def _required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def _optional(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name, kind in types.items()]


def _decided() -> list[sa.Column[Any]]:
    decision = sa.Column("decision_id", sa.Uuid, sa.ForeignKey("decisions.id"), nullable=False)
    return [decision, *_required(status=sa.Text)]


def _judged() -> list[sa.Column[Any]]:
    return [*_decided(), *_required(reasons=ARRAY(sa.Text))]


def upgrade() -> None:
    create_facts(
        "capability_tests",
        *_required(component=sa.BigInteger, kind=sa.Text, season=sa.Text, delivery_year=sa.Integer),
        *_required(tested_on=sa.Date, in_period=sa.Boolean, verifies=sa.Boolean),
        *_required(net_mw=sa.Numeric, claimed_mw=sa.Numeric, submitted=sa.JSON),
        *_optional(corrected_mw=sa.Numeric, shortfall_mw=sa.Numeric),
        *_judged(),
    )
    create_facts(
        "recorded_summers",
        *_required(component=sa.BigInteger, year=sa.BigInteger, source=sa.Text),
        *_optional(corrected_mw=sa.Numeric),
    )
    create_facts(
        "test_exceptions",
        *_required(kind=sa.Text, season=sa.Text, delivery_year=sa.Integer),
        *_required(may_remedy=sa.Boolean, submitted=sa.JSON),
        *_optional(answer=sa.Text),
        *_judged(),
    )
    create_facts(
        "simultaneous_test_orders",
        *_required(plant=sa.Text, year=sa.BigInteger, members=ARRAY(sa.Text)),
        *_required(notified_on=sa.Date, first_day=sa.Date, last_day=sa.Date),
        *_judged(),
    )
    create_facts(
        "test_period_results",
        *_required(season=sa.Text, delivery_year=sa.Integer, components=ARRAY(sa.BigInteger)),
        *_required(shortfall_mw=sa.Numeric, basis_hash=sa.Text),
        *_optional(charge_due=sa.Boolean),
        *_decided(),
    )
    create_facts(
        "site_conditions",
        *_required(component=sa.BigInteger, season=sa.Text, determined_on=sa.Date),
        *_required(rated=sa.JSON, submitted=sa.JSON),
        *_optional(plant=sa.Text, refresh_by=sa.Date, rated_capability_mw=sa.Numeric),
        *_judged(),
    )
    create_facts(
        "capmods",
        *_required(cause=sa.Text, effective_on=sa.Date, opening_mw=sa.Numeric),
        *_optional(change_mw=sa.Numeric, ceiling_mw=sa.Numeric, source_id=sa.BigInteger),
        *_judged(),
    )
    create_facts(
        "capability_withdrawals",
        sa.Column("withdrawn_id", sa.BigInteger, nullable=False, unique=True),
        *_required(reason=sa.Text),
    )
