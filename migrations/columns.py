"""Short ways to list columns. Old revisions call these, so their effect must never change."""

from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY


def required(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name, kind in types.items()]


def optional(**types: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name, kind in types.items()]


def decision(name: str = "decision_id", *, nullable: bool = False) -> sa.Column[Any]:
    return sa.Column(name, sa.Uuid, sa.ForeignKey("decisions.id"), nullable=nullable)


def judged() -> list[sa.Column[Any]]:
    return [decision(), *required(status=sa.Text, reasons=ARRAY(sa.Text))]
