from decimal import Decimal

from app.accreditation.models import Accreditation
from app.accreditation.printing import print_factors


def test_a_table_never_shows_more_than_may_be_sold(capsys):
    figures = {"icap_mw": "1500", "aucap_mw": "1091.59", "aucap_factor": "0.727799"}
    row = Accreditation(resource_id="A", **{name: Decimal(v) for name, v in figures.items()})
    print_factors([row])
    assert "A - 1,500.0 - 1,091.5 0.7277" in " ".join(capsys.readouterr().out.split())
