"""Droughts by run theory: events, severity-area-frequency curves and risk maps."""

from .analysis import DroughtAnalysis, analyse_droughts
from .bands import with_record_bands
from .curves import Curves, CurveSettings, Historic
from .definition import DroughtDefinition
from .events import AreaSeries, RegionalEvents
from .levels import return_levels
from .maps import RiskMaps
from .performance import Performance, performance
from .runs import Runs, find_runs

__all__ = [
    "AreaSeries",
    "CurveSettings",
    "Curves",
    "DroughtAnalysis",
    "DroughtDefinition",
    "Historic",
    "Performance",
    "RegionalEvents",
    "RiskMaps",
    "Runs",
    "analyse_droughts",
    "find_runs",
    "performance",
    "return_levels",
    "with_record_bands",
]
