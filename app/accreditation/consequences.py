"""A changed fact reaches AUCAP in its own transaction, so a stale factor is never served."""

from collections.abc import Collection

from app.accreditation import service
from app.database.session import Session


def follow(session: Session, changed_resource_ids: Collection[str]) -> None:
    service.refresh(session, changed_resource_ids)
