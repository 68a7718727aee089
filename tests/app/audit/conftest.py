import pytest

import rules
from rules import library


@pytest.fixture
def upgrade(monkeypatch):
    """Call it to ship a Manual 21B that no longer holds AUCAP to the CIRs."""

    def install():
        sources = dict(rules.shipped_rulebook("manual-21b").sources)
        file, capped = "manual-21b/accredited_ucap.yaml", "aucap_mw: min(rated_mw, rights_mw)"
        assert capped in sources[file]
        sources[file] = sources[file].replace(capped, "aucap_mw: rated_mw")
        book = rules.Rulebook("manual-21b", sources)
        for module in (rules, library):
            monkeypatch.setattr(module, "shipped_rulebook", lambda _: book)

    return install
