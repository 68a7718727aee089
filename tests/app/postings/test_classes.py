import pytest

from app.postings.classes import is_class
from rules import DeliveryYear, rulebook_for


@pytest.mark.parametrize(
    ("book", "year", "known", "unknown"),
    [
        (
            "manual-21b",
            2026,
            "gas_cc_dual_fuel fixed_tilt_solar intermittent_landfill_gas demand_resource "
            "other_variable complex_hybrid storage_10h other_limited_4h",
            "total oil_ct storage_5h total_4h",
        ),
        ("manual-21b", 2027, "oil_ct waste_to_energy_steam", ""),
        ("schedule-9.1", 2024, "tracking_solar_storage_4h_closed_loop", "gas_ct"),
        ("manual-21a-draft", 2024, "storage_12h", ""),
        ("proposal-2020", 2024, "other_gen_storage_6h_open_loop", "storage_4h"),
    ],
)
def test_a_class_is_known_in_the_book_and_years_that_have_it(book, year, known, unknown):
    year = DeliveryYear(year)
    names = f"{known} {unknown}".split()
    assert [n for n in names if is_class(rulebook_for(year, book), year, n)] == known.split()
