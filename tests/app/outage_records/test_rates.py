import numpy as np
import pandas as pd
import pytest

from app.outage_records.rates import modelled_outages
from app.outage_records.schemas import Rates
from app.outage_records.units import Unit
from app.study_builder.output import Output


def test_a_storm_raises_every_hazard_alike_until_the_fleet_is_out_so_much(tmp_path):
    # Twice the hazard turns 10% and 50% into 19% and 75%, whose mean is 47%.
    (tmp_path / "rates.csv").write_text("temp_c,nuclear,steam\n0,10,50\n")
    storm = {"first_day": "2024-01-02", "last_day": "2024-01-02", "percent_out": 47}
    kinds = ("nuclear", "steam")
    units = [Unit(f"{k} {n}", 1, k, None, False, False) for k in kinds for n in range(1000)]
    hours = pd.date_range("2024-01-01", periods=48, freq="h", tz="America/New_York")
    source = Rates(file=tmp_path / "rates.csv", storms=[storm])
    outages = modelled_outages(units, source, pd.Series(32.0, hours), 1, Output(tmp_path / "out"))
    for hour, expected in ((hours[23], [0.1, 0.5]), (hours[24], [0.19, 0.75])):
        out = outages["resource"][(outages["start"] <= hour) & (outages["end"] > hour)]
        shares = np.array([out.str.startswith(kind).sum() for kind in kinds]) / 1000
        assert shares == pytest.approx(expected, abs=0.045)
