"""What tables share. A table's mixins decide who can see its rows, and as of when."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY
from sqlalchemy.orm import DeclarativeBase, Mapped, QueryableAttribute, mapped_column

from rules import DeliveryYear


class DeliveryYearType(sa.TypeDecorator[DeliveryYear]):
    """A delivery year, stored as the calendar year in which it starts."""

    impl = sa.Integer
    cache_ok = True

    def process_bind_param(self, value: DeliveryYear | None, dialect: sa.Dialect) -> int | None:
        return None if value is None else value.start_year

    def process_result_value(self, value: int | None, dialect: sa.Dialect) -> DeliveryYear | None:
        return None if value is None else DeliveryYear(value)


class Base(DeclarativeBase):
    metadata = sa.MetaData(
        naming_convention={
            "pk": "%(table_name)s_pk",
            "fk": "%(table_name)s_%(column_0_name)s_fk",
            "uq": "%(table_name)s_%(column_0_N_name)s_uq",
            "ix": "%(table_name)s_%(column_0_N_name)s_ix",
        }
    )
    type_annotation_map = {  # noqa: RUF012
        str: sa.Text,
        int: sa.BigInteger,
        Decimal: sa.Numeric,
        datetime: sa.DateTime(timezone=True),
        DeliveryYear: DeliveryYearType,
        dict[str, Any]: sa.JSON,
        list[Any]: sa.JSON,
        list[str]: ARRAY(sa.Text),
        list[int]: ARRAY(sa.BigInteger),
    }


RECORD_IDS = sa.Sequence("record_ids", metadata=Base.metadata)


class Stamped:
    """Says when and by whom. The session fills both, and hides the row from earlier reads."""

    recorded_at: Mapped[datetime] = mapped_column(sort_order=1)
    recorded_by: Mapped[str] = mapped_column(sort_order=1)


class Record(Stamped):
    """Never updated or deleted. Ids are unique across tables, and rise in commit order."""

    id: Mapped[int] = mapped_column(RECORD_IDS, primary_key=True, sort_order=-2)


class OfResource:
    """Confidential: a provider's session sees only the rows of its own resources."""

    resource_id: Mapped[str] = mapped_column(
        sa.ForeignKey("resources.id"), index=True, sort_order=-1
    )


class Fact(Record, OfResource):
    """Something known of a resource. Adding one brings its accreditations up to date."""


def among(
    column: QueryableAttribute[Any] | sa.ColumnElement[Any], values: Iterable[Any]
) -> sa.ColumnElement[bool]:
    """`IN`, as one array parameter: a fleet has more ids than a statement has parameters."""
    return column == sa.any_(sa.literal(list(values), ARRAY(column.type)))
