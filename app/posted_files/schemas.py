from typing import Literal

FileName = Literal[
    "Replications_LOLE", "Load_Scenarios", "Available_Unlimited_Thermal_Scenarios", "200_CPX2"
]

REPLICATIONS = 1000
"""As many as PJM posts."""
MOST_REPLICATIONS = 5000
