"""Why a study gave no answer."""


class SimulationError(Exception):
    """The base of every error of this package. Its message is fit to show to a user."""
