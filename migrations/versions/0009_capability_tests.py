"""Capability tests, site conditions and CAPMODs."""

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY

from migrations.columns import decision, judged, optional, required
from migrations.guards import create_facts

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    create_facts(
        "capability_tests",
        *required(component=sa.BigInteger, kind=sa.Text, season=sa.Text, delivery_year=sa.Integer),
        *required(tested_on=sa.Date, in_period=sa.Boolean, verifies=sa.Boolean),
        *required(net_mw=sa.Numeric, claimed_mw=sa.Numeric, submitted=sa.JSON),
        *optional(corrected_mw=sa.Numeric, shortfall_mw=sa.Numeric),
        *judged(),
    )
    create_facts(
        "recorded_summers",
        *required(component=sa.BigInteger, year=sa.BigInteger, source=sa.Text),
        *optional(corrected_mw=sa.Numeric),
    )
    create_facts(
        "test_exceptions",
        *required(kind=sa.Text, season=sa.Text, delivery_year=sa.Integer),
        *required(may_remedy=sa.Boolean, submitted=sa.JSON),
        *optional(answer=sa.Text),
        *judged(),
    )
    create_facts(
        "simultaneous_test_orders",
        *required(plant=sa.Text, year=sa.BigInteger, members=ARRAY(sa.Text)),
        *required(notified_on=sa.Date, first_day=sa.Date, last_day=sa.Date),
        *judged(),
    )
    create_facts(
        "test_period_results",
        *required(season=sa.Text, delivery_year=sa.Integer, components=ARRAY(sa.BigInteger)),
        *required(shortfall_mw=sa.Numeric, basis_hash=sa.Text),
        *optional(charge_due=sa.Boolean),
        *required(status=sa.Text),
        decision(),
    )
    create_facts(
        "site_conditions",
        *required(component=sa.BigInteger, season=sa.Text, determined_on=sa.Date),
        *required(rated=sa.JSON, submitted=sa.JSON),
        *optional(plant=sa.Text, refresh_by=sa.Date, rated_capability_mw=sa.Numeric),
        *judged(),
    )
    create_facts(
        "capmods",
        *required(cause=sa.Text, effective_on=sa.Date, opening_mw=sa.Numeric),
        *optional(change_mw=sa.Numeric, ceiling_mw=sa.Numeric, source_id=sa.BigInteger),
        *judged(),
    )
