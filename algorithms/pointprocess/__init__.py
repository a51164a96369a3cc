"""Rain as a point process: the Neyman-Scott rectangular pulses model, fitted and simulated."""

from .network import RainFit, fit_rain
from .simulation import SimulatedRain, simulate_rain
from .table import RainModel, read_parameter_file, read_parameter_table

__all__ = [
    "RainFit",
    "RainModel",
    "SimulatedRain",
    "fit_rain",
    "read_parameter_file",
    "read_parameter_table",
    "simulate_rain",
]
