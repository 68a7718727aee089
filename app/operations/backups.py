"""Backups are PostgreSQL's own archives, so its tools read them too."""

import os
import subprocess
import tempfile
from pathlib import Path
from typing import IO

import sqlalchemy as sa
from psycopg.conninfo import make_conninfo

from app.database.connection import Database
from app.database.embedded import program
from app.database.schema import MIGRATION_LOCK, migrate
from app.errors import ConflictError, InvalidInputError, UnavailableError

_PORTABLE = ("--no-owner", "--no-privileges", "--no-tablespaces")
# The newest pg_restore always sets this, and servers before 17 do not know it.
_UNPORTABLE_LINE = b"SET transaction_timeout = 0;\n"


class BackupExistsError(ConflictError):
    def __init__(self, file: Path) -> None:
        super().__init__(f"{file} exists, and a backup never replaces a file")


class DatabaseNotEmptyError(ConflictError):
    pass


def back_up(database: Database, file: Path, programs: Path | None = None) -> None:
    """One moment of the database, while it serves. The file appears whole, or not at all."""
    if file.exists():
        raise BackupExistsError(file)
    if not file.parent.is_dir():
        raise InvalidInputError(f"there is no folder {file.parent}")
    if "decisions" not in sa.inspect(database.engine).get_table_names():
        raise InvalidInputError(
            "there is nothing to back up: check AUCAP_DATABASE_URL or AUCAP_DATA_DIR"
        )
    with tempfile.NamedTemporaryFile(dir=file.parent, suffix=".partial") as draft:
        _run(database, _find("pg_dump", programs), "--format=custom", f"--file={draft.name}")
        try:
            os.link(draft.name, file)
        except FileExistsError:
            raise BackupExistsError(file) from None


def restore(database: Database, file: Path, programs: Path | None = None) -> None:
    """Into an empty database, in one transaction, and then up to this version's schema."""
    if sa.inspect(database.engine).get_table_names():
        raise DatabaseNotEmptyError(
            "the database already has tables, and a restore never replaces any: "
            "set AUCAP_DATA_DIR to a new folder, or AUCAP_DATABASE_URL to a new database"
        )
    with tempfile.TemporaryFile() as script:
        script.write(f"SELECT pg_advisory_xact_lock({MIGRATION_LOCK});\n".encode())
        _unpack(file, script)
        script.seek(0)
        options = "--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file=-"
        _run(database, _find("psql", programs), *options, stdin=script)
    migrate(database.engine)


def _unpack(file: Path, script: IO[bytes]) -> None:
    """All of it before any is run, so that a damaged archive stores nothing."""
    command = [str(program("pg_restore")), *_PORTABLE, "--file=-"]
    is_ours = False
    with (
        file.open("rb") as archive,
        tempfile.TemporaryFile() as complaints,
        subprocess.Popen(command, stdin=archive, stdout=subprocess.PIPE, stderr=complaints) as run,
    ):
        for line in run.stdout or ():
            is_ours = is_ours or (line.startswith(b"COPY ") and b".rulebook_texts (" in line)
            if line != _UNPORTABLE_LINE:
                script.write(line)
        if run.wait() != 0 or not is_ours:
            complaints.seek(0)
            cause = complaints.read().decode(errors="replace").strip() or "it has other tables"
            raise InvalidInputError(f"{file} is not a whole backup of aucap: {cause}")


def _find(name: str, programs: Path | None) -> Path:
    return programs / name if programs else program(name)


def _run(database: Database, path: Path, *options: str, stdin: IO[bytes] | None = None) -> None:
    address, environment = database.address, dict(os.environ)
    if password := address.pop("password", None):
        environment["PGPASSWORD"] = password  # anyone can read a command line
    done = subprocess.run(
        [path, "--no-password", f"--dbname={make_conninfo(**address)}", *options],
        stdin=stdin or subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        env=environment,
    )
    if done.returncode != 0:
        cause = done.stderr.decode(errors="replace").strip()
        raise UnavailableError(f"{path.name} failed, and nothing was kept: {cause}")
