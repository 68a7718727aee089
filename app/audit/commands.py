from pathlib import Path
from typing import Annotated

import typer

from app.errors import InvalidInputError
from app.terminal import group, out, progress

audit = group("audit", "Verify, export and replay the decision log.")

AsJson = Annotated[bool, typer.Option("--json", help="Print the whole answer as JSON.")]
_MOST_LISTED = 50


@audit.command()
def head() -> None:
    """Print the end of the log. Keep it elsewhere, and `verify --head` shows a cut or rewrite."""
    from app.audit import log
    from app.database.connection import open_database

    with open_database() as database, database.session() as session:
        out.print(*log.head(session), sep=":")


@audit.command()
def verify(
    head: Annotated[
        str | None, typer.Option(help="What `aucap audit head` printed, or a file that holds it.")
    ] = None,
    bundle: Annotated[
        Path | None, typer.Option(help="Verify and replay this evidence bundle, with no database.")
    ] = None,
    replay: Annotated[bool, typer.Option("--replay", help="Make each decision again.")] = False,
    as_json: AsJson = False,
) -> None:
    """Exit 0 if the log is whole. If not, name the first altered or missing record and exit 1."""
    from app.audit import bundles, verification
    from app.database.connection import open_database

    saved_head = None if head is None else _read_head(head)
    if bundle is not None:
        found = bundles.verify(bundle, saved_head)
    else:
        with open_database() as database, database.session() as session, progress() as on_progress:
            session.begin_reading()
            found = verification.verify(session, saved_head, replay=replay, on_progress=on_progress)
    if as_json:
        out.print(found.model_dump_json())
    elif found.whole:
        counts = found.model_dump(include={"decisions", "accreditations", "replayed", "left_out"})
        listed = [f"{count:,} {name.replace('_', ' ')}" for name, count in counts.items() if count]
        out.print(f"The log is whole: {', '.join(listed) or 'no decisions'}.\nHead: {found.head}")
    else:
        out.print(f"The log is broken: {found.fault}.")
    if not found.whole:
        raise typer.Exit(1)


@audit.command()
def export(
    file: Annotated[Path, typer.Argument(help="A new file, such as evidence.jsonl.gz.")],
    resource: Annotated[str | None, typer.Option(help="Only this resource's decisions.")] = None,
    year: Annotated[str | None, typer.Option(help="Only this delivery year's.")] = None,
) -> None:
    """Write an evidence bundle, which `verify --bundle` checks and replays with no database."""
    from app.audit.export import write_bundle
    from app.database.connection import open_database
    from rules import DeliveryYear

    delivery_year = None if year is None else DeliveryYear.parse(year)
    with open_database() as database, database.session() as session, file.open("xb") as stream:
        try:
            session.begin_reading()
            write_bundle(session, stream, resource, delivery_year)
        except BaseException:
            file.unlink()
            raise
    out.print(f"Wrote {file}")


@audit.command("replay")
def replay_fleet(
    year: Annotated[str, typer.Argument(help="A delivery year, such as 2026/27.")],
    rulebook: Annotated[
        str | None, typer.Option(help="Another rulebook's id, or the hash of a stored text.")
    ] = None,
    resource: Annotated[list[str] | None, typer.Option(help="Only this one. Repeatable.")] = None,
    as_json: AsJson = False,
) -> None:
    """Decide each resource's class, ICAP and AUCAP again, and list what differs."""
    from app.audit import replays
    from app.audit.schemas import FleetReplayRequest
    from app.database.connection import open_database
    from rules import DeliveryYear

    request = FleetReplayRequest(rulebook=rulebook, resource_ids=resource)
    delivery_year = DeliveryYear.parse(year)
    with open_database() as database, database.session() as session:
        session.begin_reading()
        done = replays.replay_fleet(session, delivery_year, request)
    if as_json:
        out.print(done.model_dump_json())
        return
    for item in done.items[:_MOST_LISTED]:
        changes = (f"{d.name} {d.stored or '-'} → {d.replayed or '-'}" for d in item.differences)
        out.print(f"{item.resource_id}: {'; '.join(changes)}")
    if len(done.items) > _MOST_LISTED:
        out.print(f"... and {len(done.items) - _MOST_LISTED:,} more, which --json lists")
    out.print(
        f"{len(done.items):,} of {done.replayed:,} resources differ, and {done.without_aucap:,} "
        f"lose their AUCAP: {done.stored_aucap_mw:,.1f} MW stored, "
        f"{done.replayed_aucap_mw:,.1f} MW replayed."
    )


def _read_head(given: str) -> str:
    from pydantic import TypeAdapter

    from app.audit.schemas import SavedHead

    is_file = ":" not in given or Path(given).is_file()
    text = Path(given).read_text(errors="replace") if is_file else given
    try:
        return TypeAdapter[str](SavedHead).validate_python(text.strip())
    except ValueError:
        raise InvalidInputError("--head: it is not what `aucap audit head` prints") from None
