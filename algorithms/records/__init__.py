"""Station records: aggregation, quality control, gap filling and areal means."""

from .aggregation import Aggregate, aggregate
from .areal import ArealMeans, areal_means
from .doublemass import DoubleMass
from .filling import Filled, fill_gaps
from .flags import Flag
from .homogeneity import AnnualTests, annual_tests
from .quality import QualityControl, StationQuality, check_quality

__all__ = [
    "Aggregate",
    "AnnualTests",
    "ArealMeans",
    "DoubleMass",
    "Filled",
    "Flag",
    "QualityControl",
    "StationQuality",
    "aggregate",
    "annual_tests",
    "areal_means",
    "check_quality",
    "fill_gaps",
]
