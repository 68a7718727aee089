"""`aucap postings`: publish ratings, and see which apply."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from app.files.flags import with_read_options
from app.files.options import ReadOptions
from app.terminal import err, group, out
from rules import DeliveryYear

if TYPE_CHECKING:
    from app.postings.schemas import PostingOut, Published

postings = group("postings", "Publish class ratings, and see which apply.")

Year = Annotated[str, typer.Option(help="The delivery year, such as 2026/27.")]
Final = Annotated[bool, typer.Option("--final", help="Post as final, and not as preliminary.")]
PostedOn = Annotated[str | None, typer.Option(help="YYYY-MM-DD. Today by default.")]


@postings.command("load-pjm")
def load_pjm() -> None:
    """Load the published ratings that ship with aucap. Repeating it changes nothing."""
    from app.database.connection import open_database
    from app.postings import publishing

    with open_database() as database, database.writing() as session:
        published = publishing.publish_shipped(session)
    _report(published)


@postings.command()
@with_read_options
def load(
    file: Annotated[Path, typer.Argument(help="Has elcc_class, and rating or rating_percent.")],
    year: Year,
    options: ReadOptions,
    source: Annotated[str, typer.Option(help="primary, secondary or unverified.")] = "unverified",
    final: Final = False,
    posted_on: PostedOn = None,
    auction: Annotated[str | None, typer.Option(help="BRA, 1IA, 2IA or 3IA.")] = None,
    rulebook: Annotated[str | None, typer.Option(help="By default, the year's.")] = None,
) -> None:
    """Post a table of class ratings from a file, and accredit every resource under it."""
    from app.database.connection import open_database
    from app.postings import publishing, tables
    from app.postings.schemas import TableHeading

    given = {"source": source, "posted_on": posted_on, "auction": auction, "rulebook": rulebook}
    heading = TableHeading.model_validate(given | {"title": file.name, "status": _status(final)})
    table = tables.read_ratings(file, heading, options)
    with open_database() as database, database.writing() as session:
        published = publishing.publish_table(session, DeliveryYear.parse(year), table)
    _report(published)


@postings.command()
def publish(
    study_id: Annotated[int, typer.Argument(help="The id of a stored study result.")],
    final: Final = False,
    posted_on: PostedOn = None,
) -> None:
    """Post a stored study's ratings, with those of its forecast years, and re-accredit."""
    from app.database.connection import open_database
    from app.postings import publishing
    from app.postings.schemas import Publication

    given = {"study_id": study_id, "status": _status(final), "posted_on": posted_on}
    with open_database() as database, database.writing() as session:
        published = publishing.publish_study(session, Publication.model_validate(given))
    _report(published)


@postings.command()
def show(
    year: Year,
    on: Annotated[str | None, typer.Option(help="YYYY-MM-DD. Today by default.")] = None,
) -> None:
    """Show the ratings that apply to a delivery year on a day."""
    from pydantic import TypeAdapter

    from app.database.connection import open_database
    from app.fields import Day, plain
    from app.postings import service

    day = None if on is None else TypeAdapter(Day).validate_python(on)
    with open_database() as database, database.session() as session:
        found = service.applicable(session, DeliveryYear.parse(year), day or session.today)
    out.print(_heading(found.posting))
    out.print(found.explanation)
    for name, rating in found.posting.class_ratings.items():
        out.print(f"{plain(rating * 100):>8}%  {name}")


def _status(final: bool) -> str:
    return "final" if final else "preliminary"


def _heading(posting: "PostingOut") -> str:
    study = "" if posting.study_id is None else f" {posting.study_id}"
    return (
        f"{posting.delivery_year} {posting.status}, posted {posting.posted_on}: {posting.title} "
        f"(source: {posting.source}{study})"
    )


def _report(published: "Published") -> None:
    for posting in published.postings:
        out.print(_heading(posting))
    out.print(f"New accreditations: {published.new_accreditations:,}")
    for warning in published.warnings:
        err.print(f"warning: {warning}")
