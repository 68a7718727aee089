"""The loss-of-load model: arrays in, estimates out.

Describe a `Study`, then call `simulation.run.run_study`; `simulation.replay.Replay` shows any
one of its years. Those two modules load Numba, so they are not imported here.
"""

from simulation.errors import (
    InvalidStudyError,
    NoRiskError,
    SimulationError,
    UnreachableTargetError,
)
from simulation.execution import Executor, Progress
from simulation.resources import (
    Component,
    DemandResponse,
    Generator,
    Outages,
    Reservoir,
    Resource,
    Store,
)
from simulation.results import (
    ClassResult,
    ComponentResult,
    Estimate,
    PeakHour,
    ResourceResult,
    StudyResult,
    YearTrace,
)
from simulation.study import Dispatch, History, LoadYear, PeakDerate, Settings, Study

__all__ = [
    "ClassResult",
    "Component",
    "ComponentResult",
    "DemandResponse",
    "Dispatch",
    "Estimate",
    "Executor",
    "Generator",
    "History",
    "InvalidStudyError",
    "LoadYear",
    "NoRiskError",
    "Outages",
    "PeakDerate",
    "PeakHour",
    "Progress",
    "Reservoir",
    "Resource",
    "ResourceResult",
    "Settings",
    "SimulationError",
    "Store",
    "Study",
    "StudyResult",
    "UnreachableTargetError",
    "YearTrace",
]
