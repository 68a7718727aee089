"""What bars a facility's stand-alone resources is recorded on the facility, so they follow it."""

from collections.abc import Collection

import sqlalchemy as sa

from app.accreditation import service as accreditation
from app.database.session import Session
from app.database.tables import among
from app.elections.models import Facility


def follow(session: Session, changed_resource_ids: Collection[str]) -> None:
    query = sa.select(Facility).where(among(Facility.resource_id, changed_resource_ids))
    part_ids = {part_id for row in session.scalars(query) for part_id in row.stand_alone_ids}
    if unchanged := part_ids.difference(changed_resource_ids):
        accreditation.refresh(session, unchanged)
