"""`aucap readings`: the passages that can be read two ways."""

from typing import Annotated

import typer

from app.terminal import group, out

readings = group("readings", "List and switch the contested readings of PJM's text.")


@readings.command("list")
def list_readings() -> None:
    """Show each contested reading, with a star beside the side that is taken."""
    from app.database.connection import open_database
    from app.readings import switching

    with open_database() as database, database.session() as session:
        listed = switching.catalogue(session)
    for reading in listed:
        out.print(f"{reading.id} ({reading.citation}): {reading.text}")
        for side, text in (("ours", reading.ours), ("other", reading.other)):
            out.print(f"  {'*' if side == reading.taken else ' '} {side}: {text}")


@readings.command()
def switch(
    reading: Annotated[str, typer.Argument(help="Its id, as `aucap readings list` shows it.")],
    take: Annotated[str, typer.Argument(help="ours or other.")],
    reason: Annotated[str, typer.Option(help="Why. It is kept with the switch.")],
) -> None:
    """Take one side of a reading from now on, and re-accredit."""
    from app.database.connection import open_database
    from app.readings import switching
    from app.readings.schemas import Switch

    new = Switch.model_validate({"take": take, "reason": reason})
    with open_database() as database, database.writing() as session:
        done = switching.switch(session, reading, new)
    out.print(f"{reading} now takes: {getattr(done.reading, new.take)}")
    out.print(f"Accreditations that changed: {done.changed_accreditations:,}")
