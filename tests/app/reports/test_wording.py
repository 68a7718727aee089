import pytest

from app.reports.wording import in_order, label, quantity, share, signed, spread


@pytest.mark.parametrize(
    ("spell", "value", "text"),
    [
        (label, "storage_10h", "10-hour storage"),
        (label, "gas_cc_dual_fuel", "Gas combined cycle, dual-fuel"),
        (
            label,
            "fixed_tilt_solar_storage_4h_open_loop",
            "Fixed-tilt solar with 4-hour storage, open-loop",
        ),
        (share, 0.001, "<1%"),
        (share, 0.999, ">99%"),
        (share, 1, "100%"),
        (signed, -0.0001, "0.0"),
        (signed, 0.021, "+2.1"),
        (spread, 0, "± 0.0"),
        (spread, None, "± ?"),
        (quantity, 158_300.4, "158,300"),
        (quantity, 0.012345, "0.0123"),
        (quantity, 20.0, "20"),
        (in_order, ["s_10h", "s_8h"], ["s_8h", "s_10h"]),
    ],
)
def test_spelling(spell, value, text):
    assert spell(value) == text
