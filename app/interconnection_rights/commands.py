from collections import Counter
from typing import Annotated

import typer

from app.terminal import group, out

cirs = group("cirs", "Judge the retention of Capacity Interconnection Rights.")

AsJson = Annotated[bool, typer.Option("--json", help="Print the whole answer as JSON.")]


@cirs.command()
def retention(
    year: Annotated[int, typer.Argument(help="The last of the summers to judge, such as 2026.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Store nothing.")] = False,
    resource: Annotated[list[str] | None, typer.Option(help="Only this one. Repeatable.")] = None,
    decided_on: Annotated[str | None, typer.Option(help="YYYY-MM-DD. Today by default.")] = None,
    as_json: AsJson = False,
) -> None:
    """Judge a summer from stored tests and output, and write the losses. Safe to repeat."""
    from app.database.connection import open_database
    from app.interconnection_rights.retention import RETAINED, run_in_parts
    from app.interconnection_rights.schemas import RetentionRequest

    request = RetentionRequest.model_validate(
        {"year": year, "dry_run": dry_run, "resource_ids": resource, "decided_on": decided_on}
    )
    with open_database() as database:
        done = run_in_parts(database, request)
    if as_json:
        out.print(done.model_dump_json())
        return
    for item in done.items:
        if item.status != RETAINED:
            out.print(f"{item.resource_id}, {item.year}, {item.status}: {item.explanation}")
    counts = Counter(item.status for item in done.items)
    summary = ", ".join(f"{count:,} {status}" for status, count in sorted(counts.items()))
    stored = "a dry run stores nothing" if dry_run else f"{done.changed:,} newly recorded"
    out.print(f"{summary or 'No resource holds CIRs'}; {stored}")


@cirs.command()
def warnings(
    year: Annotated[
        int | None, typer.Option(min=1950, max=2150, help="By default, the summer to come.")
    ] = None,
) -> None:
    """List the rights that a summer could lose, the most pressing first."""
    from app.database.connection import open_database
    from app.interconnection_rights import watch

    with open_database() as database, database.session() as session:
        found = watch.warnings(session, year)
    for one in found:
        out.print(f"{one.resource_id}, {one.status.replace('_', ' ')}: {one.explanation}")
    if not found:
        out.print("No rights are at risk, among resources with a test or output on record")
