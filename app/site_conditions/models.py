from datetime import date
from decimal import Decimal
from typing import Any

from sqlalchemy.orm import Mapped

from app.database.tables import Base, OfResource
from app.records.models import Judged, Withdrawable


class SiteConditions(Judged, Withdrawable, OfResource, Base):
    """One determination of a component's rated conditions for a season."""

    __tablename__ = "site_conditions"

    component: Mapped[int]
    season: Mapped[str]
    plant: Mapped[str | None]
    determined_on: Mapped[date]
    refresh_by: Mapped[date | None]
    rated: Mapped[dict[str, Any]]
    rated_capability_mw: Mapped[Decimal | None]
    submitted: Mapped[dict[str, Any]]
