"""Uploaded files, as the one reader takes them."""

from fastapi import UploadFile

from app.files.sources import Upload
from app.settings import Settings


def uploaded(file: UploadFile) -> Upload:
    """The guard has held the body to its limit. The reader holds what it unpacks to."""
    name = "".join(filter(str.isprintable, file.filename or ""))[-200:].strip()
    return Upload(name or "upload", file.file.read(), Settings().max_unpacked_bytes)
