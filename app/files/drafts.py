"""Output is written as a draft and then renamed, so that it appears whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from app.errors import InvalidInputError


class CannotWriteError(InvalidInputError):
    pass


@contextmanager
def scratch_beside(path: Path) -> Iterator[Path]:
    """A hidden folder on the same disk, from which a rename is one step."""
    try:
        with TemporaryDirectory(prefix=".aucap-", dir=path.parent) as scratch:
            yield Path(scratch)
    except OSError as error:
        raise CannotWriteError(f"{path} cannot be written: {error.strerror}") from None


def write_whole(path: Path, content: bytes) -> None:
    with scratch_beside(path) as scratch:
        (scratch / "draft").write_bytes(content)
        (scratch / "draft").replace(path)


def check_unused(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise CannotWriteError(f"{folder} is in use; name a folder that is new or empty")


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Gives a draft to fill, which becomes `folder` if the block ends well."""
    check_unused(folder)
    folder = folder.resolve()
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise CannotWriteError(f"{folder} cannot be written: {error.strerror}") from None
    with scratch_beside(folder) as scratch:
        draft = scratch / "draft"
        draft.mkdir()
        yield draft
        draft.rename(folder)
