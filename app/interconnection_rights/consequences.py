"""Saves the early warning of a resource as its facts change, so that the fleet's view is quick."""

from collections.abc import Collection

from app.database.session import Session
from app.interconnection_rights import watch


def follow(session: Session, changed_resource_ids: Collection[str]) -> None:
    if watched := watch.with_summer_records(session, changed_resource_ids):
        watch.save(session, watch.coming_summer(session), watched)
