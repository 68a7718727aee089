"""Why a study gave no answer."""


class SimulationError(Exception):
    """The base of every error of this package. Its message is fit to show to a user."""


class InvalidStudyError(SimulationError):
    """The inputs are impossible or contradict each other."""


class NoRiskError(SimulationError):
    """No simulated year loses load, so there is nothing to rate a resource against."""

    def __str__(self) -> str:
        return (
            "The system has no risk to rate resources against: at the highest load that meets "
            "the target, no simulated year loses any. It needs outages or load error, and "
            "enough draws for a loss day to weigh less than the target."
        )


class UnreachableTargetError(SimulationError):
    """No level of load, or of perfect capacity, meets the target."""
