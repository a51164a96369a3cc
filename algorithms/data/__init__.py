"""The shapes that data take between steps: time axes, station series, grids and grid series."""

from .grid import Grid
from .gridseries import ArraySeries, GridSeries
from .series import StationSeries
from .timeaxis import TimeAxis

__all__ = ["ArraySeries", "Grid", "GridSeries", "StationSeries", "TimeAxis"]
