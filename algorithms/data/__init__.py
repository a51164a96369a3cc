"""The shapes that data take between steps: time axes, station series, grids and grid series."""

from .domain import Domain, domain_around
from .grid import Grid
from .gridseries import ArraySeries, GridSeries
from .sample import colorado_sample
from .series import StationSeries
from .timeaxis import TimeAxis

__all__ = [
    "ArraySeries",
    "Domain",
    "Grid",
    "GridSeries",
    "StationSeries",
    "TimeAxis",
    "colorado_sample",
    "domain_around",
]
