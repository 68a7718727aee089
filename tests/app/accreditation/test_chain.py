from decimal import Decimal

import pytest

import rules
from app.accreditation.chain import Chain, ResourceRating

YEAR = rules.DeliveryYear(2024)
STORE = {"technology": "battery", "capability_mw": 25, "energy_mwh": 100, "eford": "0.1"}
WIND = {"technology": "onshore_wind", "capability_mw": 100}
ENGINE = {"technology": "reciprocating_engine", "fuel": "oil", "capability_mw": 50, "eford": "0.2"}


def aucap_mw(generator, **class_ratings):
    chain = Chain(rules.rulebook_for(YEAR), YEAR)
    facts = {"components": [generator, STORE], "grid_charging": True, "mfo_mw": 125, "cir_mw": 125}
    classified = chain.classify(facts)
    ratings = {name: Decimal(rating) for name, rating in class_ratings.items()}
    own = ResourceRating(component_adjustments=(None if "eford" in generator else Decimal(1), None))
    decision = chain.accredit(facts, classified, chain.size(facts, classified), ratings, own)
    return decision.outputs["aucap_mw"]


def test_a_store_beside_wind_takes_the_hybrid_class_rating_and_no_other():
    ratings = {"onshore_wind": "0.2", "storage_4h": "0.9"}
    # 100 × 0.2 + 25 × 0.9 × 0.8
    assert aucap_mw(WIND, **ratings, onshore_wind_storage_4h_open_loop="0.8") == 38
    with pytest.raises(rules.MissingFactsError, match="class_rating"):
        aucap_mw(WIND, **ratings)


def test_a_store_beside_an_unlimited_unit_takes_its_stand_alone_rating():
    # 50 × 0.8 + 25 × 0.9 × 0.6
    assert aucap_mw(ENGINE, storage_4h="0.6", unlimited_storage_4h_open_loop="1") == Decimal("53.5")
