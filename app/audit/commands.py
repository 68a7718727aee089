from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.errors import InvalidInputError
from app.terminal import group, out, progress

if TYPE_CHECKING:
    from app.database.session import Session

audit = group("audit", "Verify, export and replay the decision log.")

AsJson = Annotated[bool, typer.Option("--json", help="Print the whole answer as JSON.")]
_MOST_LISTED = 50


@audit.command()
def head() -> None:
    """Print the end of the log. Keep it elsewhere, and `verify --head` shows a cut or rewrite."""
    from app.audit import log

    with _snapshot() as session:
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
    """Check that the log is whole, and exit 0.

    If it is not, name the first altered or missing record and exit 1.
    """
    from app.audit import bundles, verification

    saved_head = None if head is None else _read_head(head)
    if bundle is not None:
        found = bundles.verify(bundle, saved_head)
    else:
        with _snapshot() as session, progress() as on_progress:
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
    from rules import DeliveryYear

    delivery_year = None if year is None else DeliveryYear.parse(year)
    with _snapshot() as session, file.open("xb") as stream:
        try:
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
    from rules import DeliveryYear

    request = FleetReplayRequest(rulebook=rulebook, resource_ids=resource)
    delivery_year = DeliveryYear.parse(year)
    with _snapshot() as session:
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


@contextmanager
def _snapshot() -> Iterator["Session"]:
    """One moment throughout, as a route has, whatever the service writes meanwhile."""
    from app.database.connection import open_database

    with open_database() as database, database.session() as session:
        session.connection(execution_options={"isolation_level": "REPEATABLE READ"})
        yield session


def _read_head(given: str) -> str:
    from pydantic import TypeAdapter

    from app.audit.schemas import SavedHead

    text = given
    if ":" not in given or Path(given).is_file():
        content = Path(given).read_bytes()
        # Windows PowerShell redirects into UTF-16.
        text = content.decode("utf-16" if b"\0" in content else "utf-8-sig", errors="replace")
    try:
        return TypeAdapter[str](SavedHead).validate_python(text.strip())
    except ValueError:
        raise InvalidInputError("--head: it is not what `aucap audit head` prints") from None
