"""Standardised drought indices (SPI and SPEI) and potential evapotranspiration, for stations and grids."""

from .classes import CLASS_LIMITS, CLASS_NAMES, classify
from .fitting import INDEX_LIMIT, FittedIndex, fit_index, window_sums
from .method import SPEI, SPI, IndexMethod

__all__ = [
    "CLASS_LIMITS",
    "CLASS_NAMES",
    "INDEX_LIMIT",
    "SPEI",
    "SPI",
    "FittedIndex",
    "IndexMethod",
    "classify",
    "fit_index",
    "window_sums",
]
