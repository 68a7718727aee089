"""Any one simulated year again, hour by hour."""

from simulation.arrays import Floats
from simulation.results import YearTrace
from simulation.study import Study


class Replay:
    """The very years that `run_study` simulated, given the `load_scale` that it found."""

    def __init__(self, study: Study, load_scale: float) -> None:
        raise NotImplementedError

    def load_mw(self, load_year: str, draw: int) -> Floats:
        """`[days, 24]`, after calibration and load error."""
        raise NotImplementedError

    def thermal_mw(self, load_year: str, draw: int) -> Floats:
        """`[days, 24]`, after forced and planned outages but before the peak derates."""
        raise NotImplementedError

    def trace(self, load_year: str, draw: int) -> YearTrace:
        raise NotImplementedError
