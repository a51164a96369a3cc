"""Periodic ARMA models: fitting, order selection, diagnostics and simulation. Period 1 is plain ARMA."""

from .diagnostics import Diagnostics, anderson_limits, autocorrelation, diagnose, ljung_box, skewness_test
from .fitting import AUTOMATIC, Candidate, ParmaFit, fit_parma, refit
from .model import Parma
from .moments import from_moments, sample_autocovariances

__all__ = [
    "AUTOMATIC",
    "Candidate",
    "Diagnostics",
    "Parma",
    "ParmaFit",
    "anderson_limits",
    "autocorrelation",
    "diagnose",
    "fit_parma",
    "from_moments",
    "ljung_box",
    "refit",
    "sample_autocovariances",
    "skewness_test",
]
