"""Droughts at stations: runs, joint return periods by copulas, and the risk index."""

from .analysis import FrequencyAnalysis, analyse_frequency
from .copulas import FAMILIES, Copula
from .droughts import StationDroughts, station_droughts
from .risk import RiskAnalysis, analyse_risk
from .station import CopulaSettings

__all__ = [
    "FAMILIES",
    "Copula",
    "CopulaSettings",
    "FrequencyAnalysis",
    "RiskAnalysis",
    "StationDroughts",
    "analyse_frequency",
    "analyse_risk",
    "station_droughts",
]
