"""Tables of class ratings: from a user's file, or PJM's, which ship with the package."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Annotated, Self

import yaml
from pydantic import BeforeValidator, Field, model_validator

from app.fields import Quantity, Schema
from app.files.columns import columns_of
from app.files.faults import Faults
from app.files.options import ReadOptions
from app.files.sources import Source
from app.postings.schemas import ClassName, Rating, RatingsTable, TableHeading
from rules import DeliveryYear

PERCENT = 100


class _Row(Schema):
    elcc_class: Annotated[ClassName, BeforeValidator(lambda name: "_".join(name.lower().split()))]
    rating: Rating | None = None
    rating_percent: Annotated[Quantity, Field(le=2 * PERCENT, decimal_places=18)] | None = None

    @model_validator(mode="after")
    def _has_one_rating(self) -> Self:
        if (self.rating is None) == (self.rating_percent is None):
            raise ValueError("give either rating, a fraction, or rating_percent")
        return self

    @property
    def fraction(self) -> Decimal:
        return (
            self.rating if self.rating is not None else (self.rating_percent or Decimal()) / PERCENT
        )


def read_ratings(source: Source, heading: TableHeading, options: ReadOptions) -> RatingsTable:
    """A file with `elcc_class`, and `rating` or `rating_percent`."""
    from app.files.tables import read_table  # pandas, which only a file needs

    ratings: dict[str, Decimal] = {}
    with Faults() as faults:
        table = read_table(source, columns_of(_Row), faults, options)
        for number, row in table.validate(_Row, faults).items():
            if row.elcc_class in ratings:
                faults.add(table.file, number, f"{row.elcc_class} is rated twice")
            ratings[row.elcc_class] = row.fraction
        fields = heading.model_dump(include=set(TableHeading.model_fields))
        faults.raise_if_any()
        made = faults.validate(RatingsTable, fields | {"class_ratings": ratings}, table.file, None)
    assert made is not None
    return made


@cache
def shipped_tables() -> list[tuple[DeliveryYear, RatingsTable]]:
    """Each report is one heading, with a column of percentages for each of its years."""
    tables = []
    for report in yaml.safe_load(Path(__file__).with_name("shipped.yaml").read_text("utf-8")):
        years, percent = report.pop("years"), report.pop("percent")
        for column, (year, heading) in enumerate(years.items()):
            ratings = {name: Decimal(row[column]) / PERCENT for name, row in percent.items()}
            table = RatingsTable(**report, **heading, class_ratings=ratings)
            tables.append((DeliveryYear.parse(year), table))
    return tables
