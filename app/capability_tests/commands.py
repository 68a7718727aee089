from typing import Annotated

import typer

from app.terminal import group, out

tests = group("tests", "Close a period of capability tests.")


@tests.command()
def close(
    season: Annotated[str, typer.Argument(help="summer or winter.")],
    year: Annotated[str, typer.Argument(help="The delivery year, such as 2026/27.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Store nothing.")] = False,
) -> None:
    """Close a test period, and list who fell short or submitted nothing. Safe to repeat."""
    from app.capability_tests import periods
    from app.capability_tests.schemas import Closing
    from app.database.connection import open_database
    from rules import DeliveryYear

    closing = Closing.model_validate({"season": season, "dry_run": dry_run})
    delivery_year = DeliveryYear.parse(year)
    with open_database() as database, database.writing() as session:
        report = periods.close(session, delivery_year, closing)
    others = [finding for finding in report.findings if finding.status != "passed"]
    for finding in others:
        out.print(f"{finding.resource_id}: {finding.explanation}")
    out.print(
        f"{len(report.findings) - len(others)} of {len(report.findings)} passed; "
        f"results {'to record' if dry_run else 'recorded'}: {report.changed}"
    )
