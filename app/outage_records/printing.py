"""EFORd in a terminal."""

import pandas as pd

from app.studies.printing import print_table

HOURS = {
    "service_hours": "Service h",
    "forced_outage_hours": "Forced h",
    "unfiled_hours": "of them unfiled",
    "equivalent_forced_derated_hours": "Derated h",
}


def print_eford(summary: pd.DataFrame) -> None:
    rows = []
    for unit in summary.to_dict("records"):
        rate = "undefined" if pd.isna(unit["eford"]) else f"{unit['eford']:.2%}"
        rows.append([unit["resource"], rate, *(f"{unit[name]:,.1f}" for name in HOURS)])
    print_table(["Resource", "EFORd", *HOURS.values()], rows)
