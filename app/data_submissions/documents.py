"""Supporting files. They are kept as they came, and are never opened or served as a page."""

from hashlib import sha256

import sqlalchemy as sa
from pydantic import TypeAdapter, ValidationError

from app.data_submissions.models import Document
from app.database.session import Session
from app.errors import InvalidInputError
from app.fields import Name
from app.resources import service as resources

MAX_BYTES = 25 * 2**20
_NAME = TypeAdapter(Name)


def add(session: Session, resource_id: str, name: str, content: bytes) -> Document:
    """The same file under the same name is stored once."""
    resources.get(session, resource_id)
    if not 0 < len(content) <= MAX_BYTES:
        raise InvalidInputError(f"file: it must not be empty, or over {MAX_BYTES // 2**20} MiB")
    try:
        name = _NAME.validate_python(name.replace("\\", "/").rpartition("/")[2])
    except ValidationError:
        raise InvalidInputError("file: its name must be 1 to 200 printable characters") from None
    identity = {"resource_id": resource_id, "name": name, "sha256": sha256(content).hexdigest()}
    document = session.scalars(sa.select(Document).filter_by(**identity)).first()
    if document is None:
        document = Document(**identity, size_bytes=len(content), content=content)
        session.add(document)
        session.flush()
    return document


def ids_of(session: Session, resource_id: str) -> set[int]:
    return set(session.scalars(sa.select(Document.id).where(Document.resource_id == resource_id)))
