"""The loss-of-load model: arrays in, estimates out."""

from simulation.errors import SimulationError

__all__ = ["SimulationError"]
