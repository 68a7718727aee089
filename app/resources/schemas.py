from datetime import datetime
from typing import Self

from pydantic import ConfigDict, model_validator

from app.fields import Day, example
from app.resources.description import Description
from app.resources.models import ResourceDescription


class DatedDescription(Description):
    model_config = example(
        id="WIND-1",
        name="Example wind farm",
        provider="Example Power",
        components=[{"technology": "onshore_wind", "capability_mw": "100"}],
        mfo_mw="100",
        cir_mw="35",
    )

    effective_from: Day | None = None
    """The first day on which these facts hold. Without it, they have always held."""
    effective_to: Day | None = None
    """The first day on which they no longer hold."""

    @model_validator(mode="after")
    def _period_is_not_empty(self) -> Self:
        if self.effective_from and self.effective_to and self.effective_to <= self.effective_from:
            raise ValueError("effective_to must come after effective_from")
        return self


class ResourceOut(DatedDescription):
    model_config = ConfigDict(json_schema_extra=None)

    fact_id: int
    recorded_at: datetime
    recorded_by: str

    @classmethod
    def of(cls, row: ResourceDescription) -> Self:
        return cls(
            **row.description,
            effective_from=row.effective_from,
            effective_to=row.effective_to,
            fact_id=row.id,
            recorded_at=row.recorded_at,
            recorded_by=row.recorded_by,
        )
