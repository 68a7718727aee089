"""Accreditations in a terminal."""

from collections.abc import Iterable
from decimal import Decimal

from app.accreditation.from_folder import Outcome
from app.accreditation.models import Accreditation
from app.fields import rounded_down
from app.studies.printing import print_result, print_table
from app.terminal import out

_MOST_REASONS = 10


def print_outcome(outcome: Outcome) -> None:
    print_result(outcome.study.result)
    rows, year = outcome.accreditations, outcome.study.delivery_year
    undetermined = [row for row in rows if row.aucap_mw is None]
    total_mw = sum((row.aucap_mw for row in rows if row.aucap_mw is not None), Decimal(0))
    new = outcome.new_accreditations
    out.print(
        f"\n{len(rows) - len(undetermined):,} resources accredited for {year}: "
        f"{rounded_down(total_mw, 1)} MW of AUCAP.",
        f"{new:,} accreditations are new." if new else "Nothing changed.",
    )
    if not outcome.posting_applies:
        out.print(f"{year} has final ratings, which apply in place of this study's.")
    if undetermined:
        out.print(f"{len(undetermined):,} have no AUCAP, among them:")
        for row in undetermined[:_MOST_REASONS]:
            out.print(f"  {row.resource_id}: {row.reason}")


def print_factors(rows: Iterable[Accreditation]) -> None:
    print_table(
        ["Resource", "Class", "ICAP, MW", "CIRs, MW", "AUCAP, MW", "Factor"], map(_cells, rows)
    )


def _cells(row: Accreditation) -> list[str]:
    megawatts = (_figure(value, 1) for value in (row.icap_mw, row.cir_mw, row.aucap_mw))
    return [row.resource_id, row.elcc_class or "-", *megawatts, _figure(row.aucap_factor, 4)]


def _figure(value: Decimal | None, places: int) -> str:
    return "-" if value is None else rounded_down(value, places)
