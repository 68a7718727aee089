from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from rules import DeliveryYear, rulebook_for

YEAR = DeliveryYear(2026)
MEGAWATTS = st.decimals("0.1", 100, places=1)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(MEGAWATTS, st.lists(MEGAWATTS, max_size=8))
def test_an_offer_is_accepted_exactly_when_the_total_stays_within_aucap(aucap_mw, offers):
    held_mw = Decimal(0)
    for mw in offers:
        facts = {"aucap_mw": aucap_mw, "held_mw": held_mw, "ucap_mw": mw, "must_offer": False}
        accepted = rulebook_for(YEAR).evaluate("offer", facts, YEAR).outputs["accepted"]
        assert accepted == (held_mw + mw <= aucap_mw)
        held_mw += mw if accepted else 0
