from pathlib import Path
from typing import Annotated

import typer

from app.terminal import out, root

Programs = Annotated[
    Path | None,
    typer.Option(
        exists=True,
        file_okay=False,
        help="A folder with your own pg_dump and psql. Ours are version 18, and have no TLS.",
    ),
]


@root.command()
def backup(
    file: Annotated[Path, typer.Argument(help="A new file, such as aucap.backup.")],
    programs: Programs = None,
) -> None:
    """Copy the whole database to a file. The service may keep running."""
    from app.database.connection import reach_database
    from app.operations import backups

    with reach_database() as database:
        backups.back_up(database, file, programs)
    out.print(f"Backed up to {file} ({file.stat().st_size:,} bytes).")


@root.command()
def restore(
    file: Annotated[
        Path, typer.Argument(exists=True, dir_okay=False, help="A file that `aucap backup` wrote.")
    ],
    programs: Programs = None,
) -> None:
    """Fill a new data folder, or an empty database, from a backup."""
    from app.database.connection import reach_database
    from app.operations import backups

    with reach_database() as database:
        backups.restore(database, file, programs)
    out.print(f"Restored {file}. Check it with 'aucap audit verify'.")
